import type { EditOf } from "../edits";
import { LINK_LISTS, LINK_RECORDS, NODE_LISTS, NODE_RECORDS, type Working } from "./Working";

/** Changes a key and keeps its place in the order. */
function rekey<T>(map: Map<string, T>, from: string, to: string, change = (value: T) => value) {
  if (!map.has(from)) return;
  const entries = [...map];
  map.clear();
  for (const [key, value] of entries) map.set(key === from ? to : key, key === from ? change(value) : value);
}

function repoint(working: Working, space: "pattern" | "curve", from: string, to: string | null) {
  const follow = (name: string | null) => (name === from ? to : undefined);
  if (space === "curve") {
    working.patchAll("tanks", (tank) => ({ volume_curve: follow(tank.volume_curve) }));
    for (const list of ["pumps", "valves"] as const)
      working.patchAll(list, (link) =>
        link.curve_id === from ? { curve_id: to, curve: to ? link.curve : [] } : {},
      );
    return;
  }
  for (const list of ["reservoirs", "pumps"] as const)
    working.patchAll(list, ({ pattern }) => ({ pattern: follow(pattern) }));
  working.patchAll("junctions", ({ demands }) => ({
    demands: demands.map((demand) => (demand.pattern === from ? { ...demand, pattern: to } : demand)),
  }));
  const { options } = working.rest;
  if (options.default_pattern === from) working.rest.options = { ...options, default_pattern: to };
}

export function rename(working: Working, { kind, id: from, new_id: to }: EditOf<"rename">) {
  if (kind === "pattern" || kind === "curve") {
    rekey<unknown>(working.record(`${kind}s`), from, to);
    return repoint(working, kind, from, to);
  }
  const follow = (name: string) => (name === from ? to : undefined);
  for (const list of kind === "node" ? NODE_LISTS : LINK_LISTS)
    rekey(working.list(list), from, to, (element) => ({ ...element, id: to }));
  for (const record of kind === "node" ? NODE_RECORDS : LINK_RECORDS) rekey(working.record(record), from, to);
  for (const list of kind === "node" ? LINK_LISTS : [])
    working.patchAll(list, ({ start, end }) => ({ start: follow(start), end: follow(end) }));
  working.rest.controls = working.rest.controls.map((control) =>
    control[kind] === from ? { ...control, [kind]: to } : control,
  );
}

export function remove(working: Working, edit: EditOf<"delete">) {
  const [nodes, links] = [new Set(edit.nodes), new Set(edit.links)];
  for (const list of LINK_LISTS) {
    for (const { id, start, end } of working.list(list).values())
      if (nodes.has(start) || nodes.has(end)) links.add(id);
    for (const id of links) working.list(list).delete(id);
  }
  for (const list of NODE_LISTS) for (const id of nodes) working.list(list).delete(id);
  for (const record of NODE_RECORDS) for (const id of nodes) working.record(record).delete(id);
  for (const record of LINK_RECORDS) for (const id of links) working.record(record).delete(id);
  working.rest.controls = working.rest.controls.filter(
    ({ link, node }) => !links.has(link) && !(node !== null && nodes.has(node)),
  );
  for (const space of ["pattern", "curve"] as const) {
    for (const id of edit[`${space}s`] ?? []) {
      working.record(`${space}s`).delete(id);
      repoint(working, space, id, null);
    }
  }
}
