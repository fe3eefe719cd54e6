import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import type { Point } from "@/map/scene";
import { Button } from "@/ui/Button";
import { Dialog } from "@/ui/Dialog";
import { TextField } from "@/ui/fields";
import { parseNumber } from "@/units/format";
import { show } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { pathLength } from "../drawing/geometry";
import { setEditorState } from "../state";
import { carried } from "./placing";
import { placeBackdrop } from "./setting";

const close = () => setEditorState({ measured: null });

/** Asks how far apart two points of the backdrop really are, and scales it about the first. */
export function DistanceDialog({ points }: { points: Point[] }) {
  const editor = useEditor();
  const { model, units, map } = useWorkspace();
  const [text, setText] = useState("");
  const drawn = pathLength(points, model.drawing.metres_per_unit);
  const factor = (parseNumber(text) * units.length.si) / drawn;
  const scaling = useMutation({
    mutationFn: () =>
      placeBackdrop(editor, "Scale the backdrop", (extent) =>
        carried(extent, points[0]!, points[0]!, factor),
      ),
    onSuccess: (extent) => {
      if (extent && model.scene.nodes.size === 0) map.ol.getView().fit(extent, { padding: [24, 24, 24, 24] });
      close();
    },
  });
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button
        variant="primary"
        type="submit"
        form="distance"
        disabled={!(factor > 0)}
        busy={scaling.isPending}
      >
        Scale the image
      </Button>
    </>
  );
  return (
    <Dialog title="How far apart are they?" onClose={close} actions={actions}>
      <form id="distance" className="stack" onSubmit={(event) => (event.preventDefault(), scaling.mutate())}>
        <TextField
          label={`Real distance, ${units.length.label}`}
          inputMode="decimal"
          autoComplete="off"
          value={text}
          onChange={setText}
        />
        <p className="hint">
          They are now {show(drawn, units.length)} apart. Only the image changes: the network stays as it is.
        </p>
      </form>
    </Dialog>
  );
}
