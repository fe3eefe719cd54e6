import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useDeferredValue, useMemo } from "react";
import { isPassing } from "@/api/client";
import { analysisQuery } from "@/api/networks";
import type { Criteria } from "@/api/types";
import { loadCases } from "@/criteria/limits";
import type { Run } from "@/runs/useRun";
import type { Model } from "./model";
import { assessed, judged } from "./results";
import { useUnsaved, useView } from "./view";

const NO_NOTICES: string[] = [];
const CONFLICT = new Error("This page’s edits conflict with changes that were saved elsewhere.");

/** The hydraulics to show: the open run's design, or else the network as it stands. */
export function useResults(
  networkId: string,
  revision: number,
  model: Model,
  latest: Criteria,
  run: Run | null,
) {
  // On a large network, recolouring must not hold up the slider that causes it.
  const criteria = useDeferredValue(latest);
  const before = useView((view) => view.before);
  const caseName = useView((view) => view.caseName);
  const design = before ? undefined : run?.design;
  const cases = useMemo(() => loadCases(criteria, model.drawing.peak_time_h), [criteria, model]);
  const chosen = cases.find(({ name }) => name === caseName);
  const solved = chosen ?? cases[0]!;
  // A design lists its cases when there are several, or one and the whole day.
  const loadCase = design?.cases.length ? (chosen ?? null) : solved;

  const analysis = useQuery({
    ...analysisQuery(networkId, revision, solved),
    enabled: !design && model.scene.links.size > 0,
    placeholderData: keepPreviousData,
  });
  // In a conflict, the server's solution is of another network than the one on the map.
  const conflict = useUnsaved((unsaved) => unsaved.saveState === "refused") && !run;
  const asItStands = model.scene.links.size > 0 && !conflict ? analysis.data : undefined;

  const results = useMemo(() => {
    if (design) return assessed(design, model, criteria, loadCase);
    return asItStands && judged(asItStands, model, criteria, solved);
  }, [design, asItStands, model, criteria, loadCase, solved]);

  const [job_id, front] = design ? [run?.job.id, run?.front] : [];
  const solveRequest = useMemo(
    () => (job_id ? { job_id, front, criteria, case: solved } : { revision, criteria, case: solved }),
    [job_id, front, revision, criteria, solved],
  );
  const unsolvable = conflict ? CONFLICT : design || isPassing(analysis.error) ? null : analysis.error;
  return {
    cases,
    loadCase,
    results,
    unsolvable,
    solveRequest,
    analysisNotices: asItStands?.notices ?? NO_NOTICES,
  };
}
