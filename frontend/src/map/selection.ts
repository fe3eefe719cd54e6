import { create } from "zustand";
import type { ElementRef } from "./scene";

/** Nodes and links are apart because an .inp file may give a node and a link the same ID. */
export interface Selection {
  nodes: ReadonlySet<string>;
  links: ReadonlySet<string>;
}

export const useSelection = create<Selection>(() => ({ nodes: new Set(), links: new Set() }));

/** Replaces the selection; with no argument, clears it. */
export function select({ nodes, links }: { nodes?: Iterable<string>; links?: Iterable<string> } = {}) {
  useSelection.setState({ nodes: new Set(nodes), links: new Set(links) });
}

export function toggleSelected({ type, id }: ElementRef) {
  const key = type === "node" ? "nodes" : "links";
  const ids = new Set(useSelection.getState()[key]);
  if (!ids.delete(id)) ids.add(id);
  useSelection.setState({ [key]: ids });
}
