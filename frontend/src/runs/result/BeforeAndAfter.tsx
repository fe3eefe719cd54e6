import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { analysisQuery } from "@/api/networks";
import type { Assessment } from "@/api/types";
import { Section } from "@/ui/Fold";
import { fixed } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { assessed, judged, type Results } from "@/workspace/results";

const ROWS = ["Pipes under min. velocity", "Pipes over max. velocity", "Junctions outside limits"];

function misses({ pipes, junctions }: Results): number[] {
  const statuses = Array.from(pipes.values(), (pipe) => pipe.velocity_status);
  return [
    statuses.filter((status) => status === "low" || status === "waived").length,
    statuses.filter((status) => status === "high").length,
    [...junctions.values()].filter((junction) => junction.pressure_status !== "ok").length,
  ];
}

/** How much of the network is outside the limits at its original sizes, and as designed. */
export function BeforeAndAfter({ revision, design }: { revision: number; design: Assessment }) {
  const { network, model, criteria, cases, loadCase } = useWorkspace();
  const shown = loadCase ?? cases[0]!;
  const { data, isPending } = useQuery(analysisQuery(network.id, revision, shown));
  const [before, after] = useMemo(
    () => [
      data && misses(judged(data, model, criteria, shown)),
      misses(assessed(design, model, criteria, shown)),
    ],
    [data, design, model, criteria, shown],
  );
  return (
    <Section>
      <table className="table" aria-label="Before and after">
        <thead>
          <tr>
            <th>{design.cases.length ? `In case ${shown.name}` : "Against the limits"}</th>
            <th>Before</th>
            <th>After</th>
          </tr>
        </thead>
        <tbody>
          {ROWS.map((name, row) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{before ? fixed(before[row]!) : isPending ? "…" : "not solved"}</td>
              <td>{fixed(after[row]!)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}
