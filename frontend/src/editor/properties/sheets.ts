import type { LinkKind, NodeKind } from "@/map/scene";
import { count } from "@/units/format";
import type { Sheet, Subject } from "./common";
import { pipeSheet, pumpSheet, valveSheet } from "./links";
import { junctionSheet, reservoirSheet, tankSheet } from "./nodes";
import type { Property } from "./property";

export type Kind = NodeKind | LinkKind;

export const SHEETS: Record<Kind, (subject: Subject, ids: string[]) => Sheet> = {
  pipe: pipeSheet,
  junction: junctionSheet,
  reservoir: reservoirSheet,
  tank: tankSheet,
  pump: pumpSheet,
  valve: valveSheet,
};

export const spaceOf = (kind: Kind): "nodes" | "links" =>
  kind === "pipe" || kind === "pump" || kind === "valve" ? "links" : "nodes";

/** "pipe P7" or "12 pipes" */
export const naming = (kind: string, ids: readonly string[]) =>
  ids.length === 1 ? `${kind} ${ids[0]}` : count(ids.length, kind);

/** How the history and the revisions name a change of one property. */
export function changeLabel(kind: Kind, ids: string[], { label, unique }: Property): string {
  if (unique) return `Rename ${naming(kind, ids)}`;
  if (label === "From" || label === "To") return `Reconnect ${naming(kind, ids)}`;
  return label.length === 1
    ? `Move ${naming(kind, ids)}`
    : `Set the ${label.toLowerCase()} of ${naming(kind, ids)}`;
}
