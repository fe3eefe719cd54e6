import { Pencil, Plus, X } from "lucide-react";
import { useState } from "react";
import { Button, IconButton } from "@/ui/Button";
import { Check } from "@/ui/fields";
import { Fold } from "@/ui/Fold";
import { count, plainNumber } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { hasWholeDay } from "@/workspace/model";
import { setView } from "@/workspace/view";
import { describeLimits } from "../describe";
import { loadCases } from "../limits";
import { CaseDialog } from "./CaseDialog";

function CaseList() {
  const { criteria, draft, model, units } = useWorkspace();
  const cases = loadCases(criteria, model.drawing.peak_time_h);
  const [editing, setEditing] = useState<number | null>(null);
  const given = Boolean(criteria.cases?.length);
  return (
    <>
      <ul className="plain-list item-list" aria-label="Load cases">
        {cases.map((loadCase, index) => (
          <li key={index}>
            <div className="grow">
              <button
                type="button"
                className="link"
                title="Show on the map"
                onClick={() => setView({ caseName: loadCase.name })}
              >
                {loadCase.name}
              </button>
              <p className="hint">
                {given
                  ? describeLimits(loadCase, units)
                  : `The hour of greatest demand, ${plainNumber(loadCase.time_h ?? 0)} h`}
              </p>
            </div>
            <IconButton
              small
              label={`Edit ${loadCase.name}`}
              icon={Pencil}
              onClick={() => setEditing(index)}
            />
            {given && (
              <IconButton
                small
                label={`Remove ${loadCase.name}`}
                icon={X}
                onClick={() => draft.update({ cases: cases.toSpliced(index, 1) })}
              />
            )}
          </li>
        ))}
      </ul>
      <div className="row">
        <Button small icon={Plus} onClick={() => setEditing(cases.length)}>
          Add a case
        </Button>
        {cases.length > 2 && (
          <Button small variant="quiet" onClick={() => draft.update({ cases: cases.slice(0, 1) })}>
            Remove all but the first
          </Button>
        )}
      </div>
      <p className="hint">For fires and outages, select junctions or pipes on the map.</p>
      {editing !== null && (
        <CaseDialog
          start={cases[editing] ?? { name: `case ${editing + 1}`, time_h: cases[0]!.time_h }}
          takenNames={cases.toSpliced(editing, 1).map(({ name }) => name)}
          onSave={(saved) => draft.update({ cases: cases.toSpliced(editing, 1, saved) })}
          onClose={() => setEditing(null)}
        />
      )}
    </>
  );
}

export function LoadCases() {
  const { criteria, draft, model } = useWorkspace();
  const hours = (model.drawing.options.duration_s ?? 0) / 3600;
  const wholeDay = criteria.extended_period ?? false;
  const summary = criteria.cases?.length ? count(criteria.cases.length, "case") : "Peak hour";
  return (
    <Fold title="Load cases" summary={wholeDay ? `${summary}, whole day` : summary}>
      <CaseList />
      {(hours > 0 || wholeDay) && (
        <Check
          label="Check the whole day"
          hint={`The limits hold through the file’s ${plainNumber(hours)} h simulation${hasWholeDay(model.drawing) ? ", and the tanks refill" : ""}.`}
          checked={wholeDay}
          onChange={(extended_period) => draft.update({ extended_period })}
        />
      )}
    </Fold>
  );
}
