import type { Editor } from "../Editor";
import { setEditorState } from "../state";
import { setHint, setSketch } from "./sketch";
import { type Snap, snapToNode } from "./snap";
import type { Pointer, Tool } from "./tool";

export interface Question {
  hint: string;
  /** Whether the answer must be a node, snaps to one nearby, or is wherever the click falls. */
  node: "only" | "snap" | "never";
}

/** Asks for a few places, one click each, and then hands the pointer back. */
export function pickTool(editor: Editor, questions: Question[], done: (places: Snap[]) => void): Tool {
  const places: Snap[] = [];
  const asked = () => questions[places.length];
  const snap = (pointer: Pointer) =>
    asked()?.node === "never" ? { at: pointer.at } : snapToNode(editor.workspace.map, pointer);

  function draw(next?: Snap) {
    const points = [...places, ...(next ? [next] : [])].map(({ at }) => at);
    setHint(asked()?.hint ?? "");
    setSketch({ snap: next, dots: places.map(({ at }) => at), lines: [points.slice(0, 2), points.slice(2)] });
  }

  draw();
  return {
    move: (pointer) => draw(snap(pointer)),
    click(pointer) {
      const place = snap(pointer);
      const unfit = place.node === undefined || places.some(({ node }) => node === place.node);
      if (!asked() || (asked()?.node === "only" && unfit)) return;
      places.push(place);
      if (asked()) return draw();
      setEditorState({ tool: "select" });
      done(places);
    },
    back() {
      places.pop();
      draw();
      return true;
    },
  };
}
