import type { Point } from "@/map/scene";
import { between, nearestOnPath, pathLength } from "../drawing/geometry";
import type { EditOf } from "../edits";
import type { Element, Working } from "./Working";

export const USUAL_ROUGHNESS = { "H-W": 130, "D-W": 0.1, "C-M": 0.011 };

const usualDiameter = ({ rest }: Working) => (rest.units.metric ? 200 : 8 * 25.4);

export function addJunction(working: Working, edit: Omit<EditOf<"add_junction">, "op">) {
  const { id, at, elevation_m = 0, demand_m3_s = 0 } = edit;
  if (!id) return;
  const pattern = working.rest.options.default_pattern;
  const demands = [{ base_m3_s: demand_m3_s, pattern, category: null, uses_default_pattern: true }];
  working.list("junctions").set(id, { id, elevation_m, demands, emitter: 0, line: 0 });
  working.record("positions").set(id, at);
}

export function addReservoir(working: Working, { id, at, head_m = 0 }: EditOf<"add_reservoir">) {
  if (!id) return;
  working.list("reservoirs").set(id, { id, head_m, pattern: null, line: 0 });
  working.record("positions").set(id, at);
}

export function addTank(working: Working, { id, at, elevation_m = 0 }: EditOf<"add_tank">) {
  if (!id) return;
  const { metric, length_m } = working.rest.units;
  const [height, diameter_m] = metric ? [4, 10] : [12 * length_m, 30 * length_m];
  const levels = { initial_level_m: height / 2, min_level_m: 0, max_level_m: height };
  const volume = { diameter_m, min_volume_m3: 0, volume_curve: null, can_overflow: false };
  working.list("tanks").set(id, { id, elevation_m, ...levels, ...volume, line: 0 });
  working.record("positions").set(id, at);
}

export function putBends(working: Working, link: string, bends: Point[] = []) {
  if (bends.length) working.record("vertices").set(link, bends);
  else working.record("vertices").delete(link);
}

export function addPipe(working: Working, edit: Omit<EditOf<"add_pipe">, "op">) {
  const { id, start, end } = edit;
  if (!id) return;
  working.list("pipes").set(id, {
    ...{ id, start, end, minor_loss: 0, closed: false, check_valve: false, leaks: false, line: 0 },
    length_m: edit.length_m ?? 0,
    auto_length: edit.length_m == null,
    diameter_mm: edit.diameter_mm ?? usualDiameter(working),
    roughness: edit.roughness ?? USUAL_ROUGHNESS[working.rest.options.head_loss],
  });
  putBends(working, id, edit.bends);
  working.measure([id]);
}

export function addPump(working: Working, { id, start, end, bends }: EditOf<"add_pump">) {
  if (!id) return;
  const drive = { power_kw: null, curve: [], curve_id: null, speed: 1, pattern: null };
  working.list("pumps").set(id, { id, start, end, ...drive, closed: false, line: 0 });
  putBends(working, id, bends);
}

export function addValve(working: Working, edit: EditOf<"add_valve">) {
  const { id, start, end, kind = "PRV", setting = 0 } = edit;
  if (!id) return;
  working.list("valves").set(id, {
    ...{ id, start, end, kind, setting, minor_loss: 0, curve: [], curve_id: null, line: 0 },
    status: "active",
    diameter_mm: edit.diameter_mm ?? usualDiameter(working),
  });
  putBends(working, id, edit.bends);
}

function groundAlong(working: Working, { start, end }: Element<"pipes">, share: number): number {
  const ground = [start, end].flatMap(
    (id) => (working.list("junctions").get(id) ?? working.list("tanks").get(id))?.elevation_m ?? [],
  );
  const [low = 0, high = low] = ground;
  return Number((low + (high - low) * share).toFixed(2));
}

export function splitPipe(working: Working, { pipe: id, at, node, new_pipe }: EditOf<"split_pipe">) {
  const pipe = working.list("pipes").get(id);
  if (!pipe || !node || !new_pipe) return;
  const points = working.path(pipe);
  const placed = working.record("positions").get(node);
  const cut = placed ?? at;
  const { next } = nearestOnPath(points, cut);
  const [before, after] = [
    pathLength([...points.slice(0, next), cut]),
    pathLength([cut, ...points.slice(next)]),
  ];
  const share = Math.min(0.999, Math.max(0.001, before / (before + after) || 0.5));
  if (!placed) addJunction(working, { id: node, at, elevation_m: groundAlong(working, pipe, share) });
  const length_m = pipe.length_m >= 10 ? Number((pipe.length_m * share).toFixed(2)) : pipe.length_m * share;
  const second = { ...pipe, id: new_pipe, start: node, bends: points.slice(next, -1) };
  addPipe(working, { ...second, length_m: pipe.auto_length ? null : pipe.length_m - length_m });
  working.patch("pipes", [id], () => ({ end: node, length_m }));
  putBends(working, id, points.slice(1, next));
  working.measure([id]);
}

export function addTwin(working: Working, edit: EditOf<"add_twin">) {
  const pipe = working.list("pipes").get(edit.pipe);
  if (!pipe) return;
  const points = working.path(pipe);
  const [[ax = 0, ay = 0], [bx = 0, by = 0]] = [points[0]!, points.at(-1)!];
  const inner = [
    between(points[0]!, points[1]!, 0.15),
    ...points.slice(1, -1),
    between(points.at(-1)!, points.at(-2)!, 0.15),
  ];
  addPipe(working, {
    ...pipe,
    id: edit.id,
    diameter_mm: edit.diameter_mm ?? pipe.diameter_mm,
    roughness: edit.roughness ?? pipe.roughness,
    bends: inner.map(([x = 0, y = 0]) => [x - (by - ay) * 0.05, y + (bx - ax) * 0.05]),
  });
}
