import "../criteria.css";
import { Flame } from "lucide-react";
import { useMemo, useState } from "react";
import type { Schemas } from "@/api/types";
import { useSelection } from "@/map/selection";
import { Button } from "@/ui/Button";
import { Section } from "@/ui/Fold";
import { useWorkspace } from "@/workspace/context";
import { FireDialog } from "../cases/FireDialog";
import { LimitField, shared } from "../LimitField";
import { changedEntries, own } from "../records";
import { PipeRules } from "./PipeRules";

function JunctionRules({ ids }: { ids: string[] }) {
  const { criteria, draft, units } = useWorkspace();
  const [firing, setFiring] = useState(false);
  const limit = (label: string, key: keyof Schemas["PressureLimits"]) => (
    <LimitField
      label={label}
      unit={units.pressure}
      general={criteria[key]}
      value={shared(ids.map((id) => own(criteria.junctions, id)?.[key]))}
      onChange={(value) =>
        draft.update({ junctions: changedEntries(criteria.junctions, ids, { [key]: value }) })
      }
    />
  );
  return (
    <Section title={ids.length > 1 ? "Criteria for these junctions" : "Criteria for this junction"}>
      <div className="pair">
        {limit("Minimum pressure", "min_pressure_m")}
        {limit("Maximum pressure", "max_pressure_m")}
      </div>
      <div>
        <Button small icon={Flame} onClick={() => setFiring(true)}>
          {ids.length > 1 ? "Add a fire case for each" : "Add a fire case"}
        </Button>
      </div>
      {firing && <FireDialog junctions={ids} onClose={() => setFiring(false)} />}
    </Section>
  );
}

/** The criteria of the selected pipes and junctions. */
export function SelectionRules() {
  const { model, editable } = useWorkspace();
  const { nodes, links } = useSelection();
  const pipes = useMemo(() => [...links].filter((id) => model.pipes.has(id)), [links, model]);
  const junctions = useMemo(() => [...nodes].filter((id) => model.junctions.has(id)), [nodes, model]);
  if (!editable) return null;
  return (
    <>
      {pipes.length > 0 && <PipeRules ids={pipes} />}
      {junctions.length > 0 && <JunctionRules ids={junctions} />}
    </>
  );
}
