import type { LinkKind, Point } from "@/map/scene";
import { show } from "@/units/units";
import { setView } from "@/workspace/view";
import type { Editor } from "../Editor";
import { distance, pathLength } from "./geometry";
import { Plan } from "./Plan";
import { setHint, setSketch } from "./sketch";
import { type Snap, snapToAny } from "./snap";
import type { Pointer, Tool } from "./tool";

const SAME_PLACE_PX = 5;

/** Draws a chain of pipes, or one pump or valve, making junctions where there are none. */
export function linkTool(editor: Editor, kind: LinkKind): Tool {
  // Each stop of the chain with the link that led to it, so that an undo steps the chain back.
  let trail: (Snap & { by?: string })[] = [];
  let bends: Point[] = [];

  const snap = (pointer: Pointer) =>
    snapToAny(editor.workspace.map, { ...pointer, alt: pointer.alt || (pointer.shift && trail.length > 0) });

  function anchor(): Snap | undefined {
    const { nodes, links } = editor.workspace.model.scene;
    const there = (id: string | undefined, among: ReadonlyMap<string, unknown>) =>
      id === undefined || among.has(id);
    return trail.findLast(
      ({ node, pipe, by }) => there(node, nodes) && there(pipe, links) && there(by, links),
    );
  }

  function draw(to?: Snap) {
    const { model, units } = editor.workspace;
    const from = anchor();
    const end =
      kind === "pipe" ? "Click for the next junction." : `Click where the water leaves the ${kind}.`;
    const start =
      kind === "pipe" ? "Click where the pipe starts." : `Click where the water enters the ${kind}.`;
    setHint(from ? `${end} Shift-click for a bend. Esc finishes.` : start);
    const places = [from, to].filter((place) => place !== undefined);
    const line = from ? [from.at, ...bends, ...(to ? [to.at] : [])] : [];
    const length = kind === "pipe" ? pathLength(line, model.drawing.metres_per_unit) : 0;
    setSketch({
      snap: to,
      lines: [line],
      dots: places.filter(({ node }) => node === undefined).map(({ at }) => at),
      label: to && length > 0 ? { at: to.at, text: show(length, units.length) } : undefined,
    });
  }

  function finish(): boolean {
    const drawing = anchor() !== undefined;
    [trail, bends] = [[], []];
    draw();
    return drawing;
  }

  function connect(from: Snap, to: Snap) {
    const plan = new Plan(editor.workspace.model);
    const { id, end } = plan.addLink(kind, from, to, bends);
    editor.edit(`Add ${kind} ${id}`, plan.edits, { select: { links: [id] } });
    setView({ panelTab: "selection" });
    trail =
      kind === "pipe" ? [...trail.slice(0, trail.indexOf(from) + 1), { at: to.at, node: end, by: id }] : [];
    bends = [];
  }

  draw();
  return {
    move: (pointer) => draw(snap(pointer)),
    click(pointer) {
      const [from, to] = [anchor(), snap(pointer)];
      const reach = SAME_PLACE_PX * editor.workspace.map.resolution;
      if (!from) [trail, bends] = [[to], []];
      else if (pointer.shift) bends = [...bends, to.at];
      else if (to.node === undefined ? distance(from.at, to.at) < reach : to.node === from.node) finish();
      else return (connect(from, to), setSketch());
      draw();
    },
    cancel: finish,
    back() {
      if (bends.length === 0) return finish();
      bends = bends.slice(0, -1);
      draw();
      return true;
    },
  };
}
