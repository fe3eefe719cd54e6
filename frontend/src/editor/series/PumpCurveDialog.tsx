import type { Point } from "@/map/scene";
import { Button } from "@/ui/Button";
import { Dialog } from "@/ui/Dialog";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { naming } from "../properties/sheets";
import { axesOf } from "./curves";
import { PointsEditor } from "./PointsEditor";
import { usePoints } from "./usePoints";

export function PumpCurveDialog({
  pumps,
  start,
  onClose,
}: {
  pumps: string[];
  start: Point[];
  onClose: () => void;
}) {
  const editor = useEditor();
  const curve = usePoints(start, "pump", axesOf("pump", useWorkspace()));
  const name = naming("pump", pumps);
  const save = () => {
    if (curve.changed || pumps.length > 1)
      editor.edit(`Set the curve of ${name}`, [{ op: "set_pumps", ids: pumps, curve: curve.points }]);
    onClose();
  };
  const actions = (
    <>
      <span className="field-error grow" role="alert">
        {curve.changed && curve.objection}
      </span>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={curve.objection !== null} onClick={save}>
        Use this curve
      </Button>
    </>
  );
  return (
    <Dialog wide title={`Curve of ${name}`} onClose={onClose} actions={actions}>
      <p className="hint">
        One design point is enough. Three points from zero flow give a smooth curve, and any others are joined
        by straight lines. Other pumps keep their curves.
      </p>
      <PointsEditor curve={curve} />
    </Dialog>
  );
}
