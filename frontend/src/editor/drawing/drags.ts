import { boundingExtent, containsExtent } from "ol/extent";
import type { PlacedLink, Point } from "@/map/scene";
import { select, useSelection } from "@/map/selection";
import { count } from "@/units/format";
import type { Model } from "@/workspace/model";
import { setView } from "@/workspace/view";
import type { Editor } from "../Editor";
import { rounded } from "./geometry";
import type { Handle } from "./handles";
import { Plan } from "./Plan";
import { setSketch } from "./sketch";
import { type Snap, snapToAny, snapToPipe } from "./snap";
import type { Drag, Pointer } from "./tool";

export const linksOf = ({ drawing }: Model) => [...drawing.pipes, ...drawing.pumps, ...drawing.valves];

const splitLabel = ({ at, pipe }: Snap) => (pipe === undefined ? undefined : { at, text: `Split ${pipe}` });

/** Selects what lies wholly inside a box. */
export function boxDrag(editor: Editor, from: Point, adding: boolean): Drag {
  return {
    move: ({ at }) => setSketch({ box: [from, at] }),
    drop({ at }) {
      const { scene } = editor.workspace.model;
      const box = boundingExtent([from, at]);
      const inside = ({ minX, minY, maxX, maxY }: PlacedLink) =>
        containsExtent(box, [minX, minY, maxX, maxY]);
      const before = adding ? useSelection.getState() : { nodes: [], links: [] };
      select({
        nodes: [...before.nodes, ...scene.nodesIn(box).map(({ id }) => id)],
        links: [
          ...before.links,
          ...scene
            .linksIn(box)
            .filter(inside)
            .map(({ id }) => id),
        ],
      });
      setView({ panelTab: "selection" });
    },
  };
}

/** Moves a node, or the whole selection if it is part of it. A single junction dropped on a pipe splits it. */
export function nodeDrag(editor: Editor, grabbed: string): Drag {
  const { model, map } = editor.workspace;
  const selected = useSelection.getState().nodes;
  const ids = selected.has(grabbed) ? selected : new Set([grabbed]);
  const attached = linksOf(model).filter(({ start, end }) => ids.has(start) || ids.has(end));
  const own = new Set(attached.map(({ id }) => id));
  const { x, y, kind } = model.scene.nodes.get(grabbed)!;

  function outcome(pointer: Pointer) {
    const snap = snapToPipe(
      map,
      { ...pointer, alt: pointer.alt || ids.size > 1 || kind !== "junction" },
      own,
    );
    const moved = ([px = 0, py = 0]: Point) =>
      [px + snap.at[0]! - x, py + snap.at[1]! - y].map((value) => Number(value.toPrecision(13)));
    const nodes = [...ids].flatMap((id) => model.scene.nodes.get(id) ?? []);
    const positions = new Map(
      nodes.map((node) => [node.id, node.id === grabbed ? snap.at : moved([node.x, node.y])]),
    );
    const paths = attached.map(({ id, start, end }) => {
      const points = model.scene.links.get(id)?.points ?? [];
      const carried = ids.has(start) && ids.has(end) && points.length > 2;
      const bends = carried ? points.slice(1, -1).map(moved) : points.slice(1, -1);
      const line = [positions.get(start) ?? points[0]!, ...bends, positions.get(end) ?? points.at(-1)!];
      return { id, carried, bends, line };
    });
    return { snap, positions, paths };
  }

  return {
    move(pointer) {
      const { snap, positions, paths } = outcome(pointer);
      const lines = paths.map(({ line }) => line);
      setSketch({ dragging: true, snap, lines, dots: [...positions.values()], label: splitLabel(snap) });
    },
    drop(pointer) {
      const { snap, positions, paths } = outcome(pointer);
      const plan = new Plan(editor.workspace.model);
      plan.edits.push({ op: "move_nodes", positions: Object.fromEntries(positions) });
      for (const { id, carried, bends } of paths)
        if (carried) plan.edits.push({ op: "set_bends", link: id, bends });
      if (snap.pipe !== undefined) plan.split(snap.pipe, snap.at, grabbed);
      const what = ids.size > 1 ? count(ids.size, "node") : `${kind} ${grabbed}`;
      const label = snap.pipe === undefined ? `Move ${what}` : `Split pipe ${snap.pipe} at ${grabbed}`;
      editor.edit(label, plan.edits, selected.has(grabbed) ? {} : { select: { nodes: [grabbed] } });
    },
  };
}

export function bendDrag(editor: Editor, { id, kind, points }: PlacedLink, { role, index }: Handle): Drag {
  const bendsWith = (at: Point) =>
    points
      .slice(1, -1)
      .toSpliced(index, role === "bend" ? 1 : 0, rounded(at, editor.workspace.map.resolution));
  return {
    move: ({ at }) =>
      setSketch({ dragging: true, lines: [[points[0]!, ...bendsWith(at), points.at(-1)!]], dots: [at] }),
    drop: ({ at }) =>
      editor.edit(`Bend ${kind} ${id}`, [{ op: "set_bends", link: id, bends: bendsWith(at) }]),
  };
}

/** Takes one end of a link to another node, or to a new junction on a pipe. Dropped on open ground, it goes back. */
export function endDrag(editor: Editor, { id, kind, points }: PlacedLink, end: "start" | "end"): Drag {
  const { model, map } = editor.workspace;
  const link = linksOf(model).find((other) => other.id === id)!;
  const target = (pointer: Pointer): Snap => {
    const snap = snapToAny(map, pointer, new Set([id]));
    return snap.node === link.start || snap.node === link.end ? { at: pointer.at } : snap;
  };
  return {
    move(pointer) {
      const snap = target(pointer);
      const label = splitLabel(snap) ?? {
        at: snap.at,
        text: snap.node === undefined ? "Drop on a node or a pipe" : `Connect to ${snap.node}`,
      };
      setSketch({ dragging: true, snap, label, lines: [points.with(end === "start" ? 0 : -1, snap.at)] });
    },
    drop(pointer) {
      const snap = target(pointer);
      if (snap.node === undefined && snap.pipe === undefined) return;
      const plan = new Plan(editor.workspace.model);
      const node = plan.nodeAt(snap);
      editor.edit(`Reconnect ${kind} ${id} to ${node}`, [
        ...plan.edits,
        { op: "reconnect", link: id, [end]: node },
      ]);
    },
  };
}
