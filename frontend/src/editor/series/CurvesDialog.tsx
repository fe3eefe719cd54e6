import { Spline } from "lucide-react";
import { useState } from "react";
import { own } from "@/criteria/records";
import { Button } from "@/ui/Button";
import { Select } from "@/ui/fields";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { axesOf, type CurveUse, EDIT_KINDS, pointsInSi, usageOf } from "./curves";
import { Library } from "./Library";
import { PointsEditor } from "./PointsEditor";
import { usePoints } from "./usePoints";

const USES: [CurveUse, string][] = [
  ["other", "As the file has them"],
  ["pump", "Pump head"],
  ["tank", "Tank volume"],
  ["loss", "Valve head loss"],
  ["opening", "Valve opening"],
];

function CurveEditor({ id }: { id: string }) {
  const editor = useEditor();
  const workspace = useWorkspace();
  const { drawing } = workspace.model;
  const known = usageOf(drawing, id).use;
  const [chosen, setChosen] = useState<CurveUse>("other");
  const use = known ?? chosen;
  const curve = usePoints(
    pointsInSi(drawing, own(drawing.curves, id) ?? [], use),
    use,
    axesOf(use, workspace),
  );
  const save = () => {
    editor.edit(`Change curve ${id}`, [{ op: "set_curve", id, kind: EDIT_KINDS[use], points: curve.points }]);
    curve.setRows(null);
  };
  return (
    <>
      <PointsEditor curve={curve} />
      <div className="row">
        {!known && <Select bare label="Read the points as" value={use} options={USES} onChange={setChosen} />}
        <span className="field-error grow" role="alert">
          {curve.objection}
        </span>
        <Button variant="primary" disabled={!curve.changed || curve.objection !== null} onClick={save}>
          Use these points
        </Button>
      </div>
    </>
  );
}

export function CurvesDialog() {
  const { drawing } = useWorkspace().model;
  return (
    <Library
      title="Curves"
      kind="curve"
      icon={Spline}
      purpose="A curve gives a pump’s head, a tank’s volume or a valve’s loss. A pump’s can also be entered where the pump is selected."
      create={(id) => ({ op: "set_curve", id, kind: "percent", points: [[50, 30]] })}
      usersOf={(id) => usageOf(drawing, id).users}
    >
      {(id) => <CurveEditor key={id} id={id} />}
    </Library>
  );
}
