import type { NodeKind } from "@/map/scene";
import { select } from "@/map/selection";
import { setView } from "@/workspace/view";
import type { Editor } from "../Editor";
import { Plan } from "./Plan";
import { setHint, setSketch } from "./sketch";
import { snapToAny, snapToNode } from "./snap";
import type { Pointer, Tool } from "./tool";

export function nodeTool(editor: Editor, kind: NodeKind): Tool {
  const snap = (pointer: Pointer) =>
    (kind === "junction" ? snapToAny : snapToNode)(editor.workspace.map, pointer);
  setHint(`Click to place a ${kind}.${kind === "junction" ? " On a pipe, it splits the pipe." : ""}`);
  return {
    move(pointer) {
      const place = snap(pointer);
      const label = place.pipe === undefined ? undefined : { at: place.at, text: `Split ${place.pipe}` };
      setSketch({ snap: place, dots: place.node === undefined ? [place.at] : [], label });
    },
    click(pointer) {
      const place = snap(pointer);
      setView({ panelTab: "selection" });
      setSketch();
      if (place.node !== undefined) return select({ nodes: [place.node] });
      const plan = new Plan(editor.workspace.model);
      const id = kind === "junction" ? plan.nodeAt(place) : plan.addNode(kind, place.at);
      const label = place.pipe === undefined ? `Add ${kind} ${id}` : `Split pipe ${place.pipe} at ${id}`;
      editor.edit(label, plan.edits, { select: { nodes: [id] } });
    },
  };
}
