import { useState } from "react";
import type { HeadLossFormula } from "@/api/types";
import { Button } from "@/ui/Button";
import { Callout } from "@/ui/Callout";
import { Dialog } from "@/ui/Dialog";
import { Select } from "@/ui/fields";
import { NumberField } from "@/ui/NumberField";
import { count } from "@/units/format";
import { FLOW_UNITS, FORMULAS, roughnessUnit, useUnitChoice } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import type { EditOf } from "../edits";
import { USUAL_ROUGHNESS } from "../preview/adding";
import { named } from "../properties/common";
import { EntryField } from "../properties/EntryField";
import { closeDialog } from "../state";

type Options = Omit<EditOf<"set_options">, "op">;

const HOURS = { label: "h", si: 3600 };

/** A roughness means nothing under another formula, so the two change together. */
function NewFormula({ formula, onDone }: { formula: HeadLossFormula; onDone: (options?: Options) => void }) {
  const { model, units } = useWorkspace();
  const [roughness, setRoughness] = useState(USUAL_ROUGHNESS[formula]);
  return (
    <Callout tone="warn" title={`This replaces the roughness of ${count(model.pipes.size, "pipe")}`}>
      <NumberField
        label="New roughness"
        positive
        unit={roughnessUnit(formula, units)}
        value={roughness}
        onChange={(value) => setRoughness(value ?? roughness)}
      />
      <p className="hint">Check the catalog’s roughness too, unless it is a bundled one.</p>
      <div className="row">
        <Button variant="primary" onClick={() => onDone({ head_loss: formula, roughness })}>
          Change the formula
        </Button>
        <Button onClick={() => onDone()}>Cancel</Button>
      </div>
    </Callout>
  );
}

export function OptionsDialog() {
  const editor = useEditor();
  const { model, network } = useWorkspace();
  const { options, units, title, patterns, curves } = model.drawing;
  const [formula, setFormula] = useState<HeadLossFormula | null>(null);
  const set = (what: string, changes: Options) =>
    editor.edit(`Set the ${what}`, [{ op: "set_options", ...changes }]);
  const [heading = "", ...rest] = title.split("\n");
  const empty = model.scene.nodes.size === 0 && Object.keys(curves).length === 0;

  const setUnits = (flow_units: (typeof FLOW_UNITS)[number][0]) => {
    set("units", { flow_units });
    useUnitChoice.setState(({ [network.id]: _chosen, ...others }) => others, true);
  };
  return (
    <Dialog title="Network options" onClose={closeDialog}>
      <div className="stack" data-undoable>
        <EntryField
          label="Title in the file"
          value={heading}
          onEnter={(text) => set("title", { title: [text.trim(), ...rest].join("\n") })}
        />
        <div className="pair">
          <fieldset className="plain-fieldset" disabled={!empty}>
            <Select
              label="Units of the file"
              value={units.flow as "LPS"}
              options={FLOW_UNITS}
              onChange={setUnits}
            />
          </fieldset>
          <Select
            label="Head-loss formula"
            value={formula ?? options.head_loss}
            options={FORMULAS}
            onChange={(head_loss) =>
              model.pipes.size === 0
                ? set("head-loss formula", { head_loss })
                : setFormula(head_loss === options.head_loss ? null : head_loss)
            }
          />
        </div>
        {!empty && (
          <p className="hint">
            A file’s units are fixed once it has elements. Metric and US, in the header, change what is shown.
          </p>
        )}
        {formula && (
          <NewFormula
            key={formula}
            formula={formula}
            onDone={(changes) => {
              if (changes) set("head-loss formula", changes);
              setFormula(null);
            }}
          />
        )}
        <div className="pair">
          <NumberField
            label="Demand multiplier"
            positive
            value={options.demand_multiplier}
            onChange={(demand_multiplier) => set("demand multiplier", { demand_multiplier })}
          />
          <Select
            label="Default demand pattern"
            value={options.default_pattern ?? ""}
            options={named(patterns, "Constant")}
            onChange={(name) => set("default pattern", { default_pattern: name || null })}
          />
          <NumberField
            label="Duration"
            min={0}
            unit={HOURS}
            value={options.duration_s}
            onChange={(seconds) => set("duration", { duration_s: Math.round(seconds ?? 0) })}
          />
          <NumberField
            label="Pattern step"
            positive
            unit={HOURS}
            value={options.pattern_step_s}
            onChange={(seconds) =>
              set("pattern step", { pattern_step_s: Math.max(1, Math.round(seconds ?? 0)) })
            }
          />
        </div>
      </div>
    </Dialog>
  );
}
