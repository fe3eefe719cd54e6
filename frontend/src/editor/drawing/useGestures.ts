import { unByKey } from "ol/Observable";
import { useEffect, useLayoutEffect, useState } from "react";
import { CanvasLayer } from "@/map/CanvasLayer";
import { Z } from "@/map/NetworkMap";
import { useSelection } from "@/map/selection";
import { useTheme } from "@/ui/theme";
import { useWorkspace } from "@/workspace/context";
import type { Editor } from "../Editor";
import { setEditorState, useEditorState } from "../state";
import { Gestures } from "./Gestures";
import { paintSketch } from "./paintSketch";
import { useSketch } from "./sketch";
import { makeTool, onlyLooks } from "./tools";

/** Puts the chosen tool, and the layer that it draws on, on the map. */
export function useGestures(editor: Editor): Gestures {
  const { map, model, editable } = useWorkspace();
  const tool = useEditorState((state) => state.tool);
  const [gestures] = useState(() => new Gestures(map));
  const [layer] = useState(
    () => new CanvasLayer((frame) => paintSketch(frame, editor.workspace), Z.sketch, "map-sketch"),
  );

  useEffect(() => {
    map.ol.addLayer(layer);
    map.ol.addInteraction(gestures);
    const moved = map.ol.on("moveend", () => void (useSketch.getState().aiming && gestures.aim()));
    const stops = [useSketch, useSelection, useTheme].map((store) => store.subscribe(() => layer.changed()));
    return () => {
      stops.forEach((stop) => stop());
      unByKey(moved);
      map.ol.removeLayer(layer);
      map.ol.removeInteraction(gestures);
    };
  }, [map, layer, gestures]);

  useEffect(() => layer.changed(), [layer, model, editable]);

  useLayoutEffect(() => {
    gestures.use(makeTool(editor, tool));
    return () => useSketch.setState({ sketch: {}, hint: "", aiming: false });
  }, [editor, gestures, tool]);

  useEffect(() => {
    if (!editable && !onlyLooks(useEditorState.getState().tool)) setEditorState({ tool: "select" });
  }, [editable]);

  return gestures;
}
