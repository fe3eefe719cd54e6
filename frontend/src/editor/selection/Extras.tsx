import { Pencil, Plus, X } from "lucide-react";
import { useState } from "react";
import type { Schemas } from "@/api/types";
import { Button, IconButton } from "@/ui/Button";
import { Check, Select } from "@/ui/fields";
import { NumberField } from "@/ui/NumberField";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { flowUnit, named } from "../properties/common";
import { EntryField } from "../properties/EntryField";
import { naming } from "../properties/sheets";
import { CurveChart } from "../series/CurveChart";
import { axesOf } from "../series/curves";
import { PumpCurveDialog } from "../series/PumpCurveDialog";

export function FollowsDrawing({ ids }: { ids: string[] }) {
  const editor = useEditor();
  const { model } = useWorkspace();
  const change = (auto_length: boolean) =>
    editor.edit(`${auto_length ? "Measure" : "Fix"} the length of ${naming("pipe", ids)}`, [
      { op: "set_pipes", ids, auto_length },
    ]);
  return (
    <Check
      label="Length follows the drawing"
      checked={ids.every((id) => model.pipes.get(id)?.auto_length)}
      onChange={change}
    />
  );
}

export function PumpCurve({ ids }: { ids: string[] }) {
  const workspace = useWorkspace();
  const [open, setOpen] = useState(false);
  const points = workspace.model.pumps.get(ids[0]!)?.curve ?? [];
  return (
    <>
      {ids.length === 1 && points.length > 0 && (
        <div className="pump-curve">
          <CurveChart use="pump" points={points} axes={axesOf("pump", workspace)} />
        </div>
      )}
      {workspace.editable && (
        <div>
          <Button small icon={points.length ? Pencil : Plus} onClick={() => setOpen(true)}>
            {points.length ? "Edit the curve" : "Enter a curve"}
          </Button>
        </div>
      )}
      {open && <PumpCurveDialog pumps={ids} start={points} onClose={() => setOpen(false)} />}
    </>
  );
}

/** The parts of a junction's demand, each with its own pattern. */
export function DemandCategories({ id }: { id: string }) {
  const editor = useEditor();
  const workspace = useWorkspace();
  const { drawing, junctions } = workspace.model;
  const rows = (junctions.get(id)?.demands ?? []).map(
    ({ base_m3_s, pattern, category, uses_default_pattern }): Schemas["DemandCategory"] => ({
      base_m3_s,
      category,
      pattern: uses_default_pattern ? null : pattern,
    }),
  );
  const save = (demands: typeof rows) =>
    editor.edit(`Set the demands of junction ${id}`, [{ op: "set_junctions", ids: [id], demands }]);
  const change = (index: number, changes: Partial<(typeof rows)[number]>) =>
    save(rows.with(index, { ...rows[index]!, ...changes }));
  return (
    <>
      {(rows.length > 1 || rows[0]?.category) &&
        rows.map((row, index) => (
          <div key={index} className="demand-row">
            <EntryField
              bare
              label={`Category ${index + 1}`}
              placeholder="Category"
              value={row.category ?? ""}
              onEnter={(category) => change(index, { category: category.trim() || null })}
            />
            <NumberField
              bare
              label={`Demand ${index + 1}`}
              unit={flowUnit(workspace)}
              value={row.base_m3_s}
              onChange={(value) => change(index, { base_m3_s: value ?? 0 })}
            />
            <Select
              bare
              label={`Pattern ${index + 1}`}
              value={row.pattern ?? ""}
              options={named(drawing.patterns, drawing.options.default_pattern ? "Default" : "Constant")}
              onChange={(pattern) => change(index, { pattern: pattern || null })}
            />
            <IconButton
              small
              label={`Remove demand ${index + 1}`}
              icon={X}
              onClick={() => save(rows.toSpliced(index, 1))}
            />
          </div>
        ))}
      <div>
        <Button small icon={Plus} onClick={() => save([...rows, { base_m3_s: 0 }])}>
          Add a demand category
        </Button>
      </div>
    </>
  );
}
