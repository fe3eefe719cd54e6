import { useSelection } from "@/map/selection";
import type { Editor } from "../Editor";
import { bendDrag, boxDrag, endDrag, nodeDrag } from "./drags";
import { handleAt } from "./handles";
import { setHint } from "./sketch";
import type { Pointer, Tool } from "./tool";

// On a map more crowded than this, a drag that meant to pan would often land on a node.
const ROOMY_PX = 45;

const HINTS = {
  bend: "Drag to move the bend. Double-click to remove it.",
  "new bend": "Drag to add a bend.",
  start: "Drag to another node to reconnect this end.",
  end: "Drag to another node to reconnect this end.",
};

export function selectTool(editor: Editor): Tool {
  const handleUnder = ({ at }: Pointer) =>
    editor.workspace.editable ? handleAt(editor.workspace.map, at) : undefined;

  function movableNode({ at }: Pointer): string | undefined {
    const { map, editable } = editor.workspace;
    const element = editable ? map.pick(at) : null;
    if (element?.type !== "node") return undefined;
    const roomy = map.scene.spacing / map.resolution > ROOMY_PX;
    return roomy || useSelection.getState().nodes.has(element.id) ? element.id : undefined;
  }

  return {
    move(pointer) {
      const handle = handleUnder(pointer)?.handle;
      setHint(handle ? HINTS[handle.role] : "");
      const node = movableNode(pointer);
      return handle || (node !== undefined && useSelection.getState().nodes.has(node)) ? "move" : "";
    },
    grab(pointer) {
      if (pointer.shift) return boxDrag(editor, pointer.at, true);
      const under = handleUnder(pointer);
      if (under) {
        const { link, handle } = under;
        const { role } = handle;
        return role === "start" || role === "end"
          ? endDrag(editor, link, role)
          : bendDrag(editor, link, handle);
      }
      const node = movableNode(pointer);
      return node === undefined ? undefined : nodeDrag(editor, node);
    },
    doubleClick(pointer) {
      const under = handleUnder(pointer);
      if (under?.handle.role !== "bend") return;
      const { id, kind, points } = under.link;
      const bends = points.slice(1, -1).toSpliced(under.handle.index, 1);
      editor.edit(`Remove a bend of ${kind} ${id}`, [{ op: "set_bends", link: id, bends }]);
    },
  };
}

export function boxTool(editor: Editor): Tool {
  setHint("Drag a box around what you want to select. Hold Shift to add.");
  return { move: () => "crosshair", grab: ({ at, shift }) => boxDrag(editor, at, shift) };
}
