import { SquareDashedMousePointer } from "lucide-react";
import { useMemo } from "react";
import type { Classes, LegendClass, Look } from "@/map/look";
import { select } from "@/map/selection";
import { Button } from "@/ui/Button";
import { Select } from "@/ui/fields";
import { count, fixed } from "@/units/format";
import { useWorkspace } from "../context";
import { type Colouring, setView, useView } from "../view";

type Kind = "links" | "casings" | "nodes";

export function Swatch({ entry, kind = "links" }: { entry: LegendClass; kind?: Kind }) {
  const dash = entry.line && { dashed: "5 5", dotted: "0.1 5" }[entry.line];
  return (
    <svg width="24" height="12" aria-hidden fill={entry.colour} stroke={entry.colour} className="swatch">
      {kind === "casings" && <rect x="1" y="1" width="22" height="10" rx="5" stroke="none" />}
      {kind === "links" && <path d="M2 6H22" strokeWidth="3" strokeLinecap="round" strokeDasharray={dash} />}
      {entry.ticked && <path d="M5 2V10M12 2V10M19 2V10" strokeWidth="1.5" />}
      {kind === "nodes" && !entry.mark && <circle cx="12" cy="6" r="4" />}
      {entry.mark && <path d={entry.mark === "down" ? "M7 2H17L12 11Z" : "M7 10H17L12 1Z"} stroke="none" />}
    </svg>
  );
}

function tally({ classes, of }: Classes, kind: Kind) {
  const members = new Map<LegendClass, string[]>(classes.map((entry) => [entry, []]));
  for (const [id, entry] of of) members.get(entry)?.push(id);
  return [...members].map(([entry, ids]) => ({ entry, ids, kind }));
}

export function Legend({ look }: { look: Omit<Look, "isolated"> }) {
  const { units, run, baseJob } = useWorkspace();
  const colouring = useView((view) => view.colouring);
  const isolated = useView((view) => view.isolated);
  const all = useMemo(
    () => (["links", "nodes", "casings"] as const).flatMap((kind) => tally(look[kind], kind)),
    [look],
  );
  const rows = all.filter(({ entry, ids }) => ids.length > 0 || entry.always || entry.key === isolated);
  const alone = rows.find(({ entry }) => entry.key === isolated);
  const options: [Colouring, string][] = [
    ["velocity", "Velocity"],
    ["diameter", `Diameter, ${units.diameter.label}`],
    ["pressure", `Pressure, ${units.pressure.label}`],
    ["headLoss", `Head loss, ${units.headLoss.label}`],
    ["action", "Pipe action"],
  ];
  if (run) options.splice(2, 0, ["change", baseJob ? "Change from A to B" : "Change from original"]);

  return (
    <section className="legend floating" aria-label="Legend">
      <Select
        bare
        label="Colour by"
        value={colouring}
        options={options}
        onChange={(next) => setView({ colouring: next, isolated: null })}
      />
      {rows.map(({ entry, ids, kind }) => (
        <button
          key={entry.key}
          type="button"
          className="legend-entry"
          aria-pressed={entry.key === isolated}
          title={entry.key === isolated ? "Show everything" : "Show only these"}
          onClick={() => setView({ isolated: entry.key === isolated ? null : entry.key })}
        >
          <Swatch entry={entry} kind={kind} />
          <span className="grow">{entry.label}</span>{" "}
          <span className="number muted">{fixed(ids.length)}</span>
        </button>
      ))}
      {alone && alone.ids.length > 0 && (
        <Button
          small
          icon={SquareDashedMousePointer}
          onClick={() => {
            select({ [alone.kind === "nodes" ? "nodes" : "links"]: alone.ids });
            setView({ panelTab: "selection" });
          }}
        >
          Select {count(alone.ids.length, alone.kind === "nodes" ? "junction" : "pipe")}
        </Button>
      )}
    </section>
  );
}
