import "./workspace.css";
import { useQuery } from "@tanstack/react-query";
import { CircleAlert } from "lucide-react";
import { useEffect, useLayoutEffect, useMemo, useState } from "react";
import { Link, useRoute } from "wouter";
import { useStore } from "zustand";
import { isPassing } from "@/api/client";
import { ApiError } from "@/api/errors";
import { jobQuery, useSweeps } from "@/api/jobs";
import { networkQuery, useDrawing } from "@/api/networks";
import type { Drawing, Job, Network } from "@/api/types";
import { addresses } from "@/app/addresses";
import { Page } from "@/app/Page";
import { CriteriaDraft } from "@/criteria/CriteriaDraft";
import { NetworkMap } from "@/map/NetworkMap";
import { select } from "@/map/selection";
import { chartFor, showChart } from "@/runs/runTabs";
import { useRun } from "@/runs/useRun";
import { Empty, Loading } from "@/ui/Empty";
import { fileUnits, useUnitChoice } from "@/units/units";
import { WorkspaceContext } from "./context";
import { Layout } from "./Layout";
import { buildModel, hasWholeDay } from "./model";
import { useResults } from "./useResults";
import { setView, useUnsaved, useView } from "./view";

/** Which run, sweep or comparison the address opens. */
function useOpened() {
  const [, run] = useRoute("/networks/:id/runs/:job");
  const [, sweep] = useRoute("/networks/:id/sweeps/:sweep");
  const [, comparison] = useRoute("/networks/:id/compare/:base/:job");
  return { jobId: run?.job ?? comparison?.job, baseId: comparison?.base, sweepId: sweep?.sweep };
}

function Unavailable({ what, error, back }: { what: string; error: Error; back: string }) {
  const missing = error instanceof ApiError && error.status === 404;
  return (
    <Page title="Not available">
      <Empty
        icon={CircleAlert}
        title={missing ? `This ${what} does not exist` : `This ${what} could not be opened`}
        action={<Link href={back}>{back === "/" ? "Go to your networks" : "Go to the network"}</Link>}
      >
        {missing ? "It may have been deleted, or belong to another account." : error.message}
      </Empty>
    </Page>
  );
}

const lasting = ({ error }: { error: Error | null }) => (isPassing(error) ? null : error);

export function WorkspacePage({ id }: { id: string }) {
  const { jobId, baseId, sweepId } = useOpened();
  const sweeps = useSweeps(id);
  const network = useQuery(networkQuery(id));
  const job = useQuery(jobQuery(jobId));
  const base = useQuery(jobQuery(baseId));
  useLayoutEffect(
    () => () => {
      select();
      setView(useView.getInitialState());
      useUnsaved.setState(useUnsaved.getInitialState());
    },
    [],
  );

  const foreign = [job.data, base.data].some((run) => run && run.network_id !== id);
  const runError = foreign ? new ApiError("", 404) : (lasting(job) ?? lasting(base));
  const networkError = lasting(network);
  if (networkError) return <Unavailable what="network" error={networkError} back="/" />;
  if (runError) return <Unavailable what="run" error={runError} back={addresses.network(id)} />;
  if (sweepId && sweeps.data?.every((sweep) => sweep.id !== sweepId)) {
    return <Unavailable what="sweep" error={new ApiError("", 404)} back={addresses.network(id)} />;
  }
  if (!network.data) return <Loading>Opening the network…</Loading>;
  return <Revision network={network.data} job={job.data} baseJob={base.data} />;
}

interface Props {
  network: Network;
  job: Job | undefined;
  baseJob: Job | undefined;
}

function Revision(props: Props) {
  const drawing = useDrawing(props.network.id, props.job?.revision ?? props.network.revision);
  // The last drawing stays on the map when the next cannot be fetched.
  const [last, setLast] = useState(drawing.data);
  if (drawing.data && drawing.data !== last) setLast(drawing.data);
  const error = lasting(drawing);
  if (error) return <Unavailable what="network" error={error} back="/" />;
  if (!last) return <Loading>Opening {props.network.name}…</Loading>;
  return <Provider {...props} saved={last} />;
}

function Provider({ network, job, baseJob, saved }: Props & { saved: Drawing }) {
  const { jobId, baseId, sweepId } = useOpened();
  const editable = !jobId && !sweepId;
  const [map] = useState(() => new NetworkMap());
  const [draft] = useState(() => new CriteriaDraft(network));
  const ownCriteria = useStore(draft.store, (state) => state.criteria);
  const unsaved = useUnsaved((state) => state.drawing);
  const drawing = (editable && unsaved) || saved;
  const model = useMemo(() => buildModel(drawing), [drawing]);
  const system = useUnitChoice((choices) => choices[network.id]);
  const [{ flow, pressure }, gravity] = [drawing.units, drawing.options.specific_gravity];
  const units = useMemo(() => fileUnits(flow, pressure, gravity, system), [flow, pressure, gravity, system]);
  const run = useRun(job, network.id);
  const criteria = job?.criteria ?? ownCriteria;
  const hydraulics = useResults(network.id, job?.revision ?? network.revision, model, criteria, run);
  const sweep = useSweeps(network.id).data?.find(({ id }) => id === (sweepId ?? job?.sweep_id)) ?? null;

  useEffect(() => draft.receive(network), [draft, network]);

  const wholeDay = hasWholeDay(saved);
  useEffect(() => {
    if (wholeDay && draft.criteria.extended_period === undefined)
      draft.set({ ...draft.criteria, extended_period: true });
  }, [draft, wholeDay]);

  useEffect(() => {
    setView(({ panelTab, colouring }) => ({
      before: false,
      caseName: null,
      isolated: null,
      colouring: baseId ? "change" : colouring === "change" ? "velocity" : colouring,
      panelTab: editable ? panelTab : "runs",
    }));
  }, [editable, jobId, baseId, sweepId]);

  const chart = sweepId ? "sweep" : jobId ? job && chartFor(job, Boolean(baseId)) : null;
  useEffect(() => {
    if (chart !== undefined) showChart(chart);
  }, [chart, jobId]);

  return (
    <WorkspaceContext
      value={{
        network,
        map,
        model,
        saved,
        editable,
        units,
        criteria,
        draft,
        run,
        baseJob: baseJob ?? null,
        sweep,
        ...hydraulics,
      }}
    >
      <Layout />
    </WorkspaceContext>
  );
}
