import { own } from "@/criteria/records";
import type { LinkKind, NodeKind } from "@/map/scene";
import type { Model } from "@/workspace/model";

export interface Match {
  space: "nodes" | "links";
  kind: NodeKind | LinkKind;
  id: string;
  /** The element's tag and description. */
  note: string;
}

/** The elements whose ID, tag or description holds the text, the closest matches first. */
export function matches({ scene, drawing }: Model, text: string): Match[] {
  const wanted = text.trim().toLowerCase();
  if (!wanted) return [];
  const ranks: Match[][] = [[], [], [], []];
  for (const space of ["nodes", "links"] as const) {
    const prefix = space === "nodes" ? "node" : "link";
    const [tags, descriptions] = [drawing[`${prefix}_tags`], drawing[`${prefix}_descriptions`]];
    for (const { id, kind } of scene[space].values()) {
      const name = id.toLowerCase();
      const note = [own(tags, id), own(descriptions, id)].filter(Boolean).join(" · ");
      const fits = [
        name === wanted,
        name.startsWith(wanted),
        name.includes(wanted),
        note.toLowerCase().includes(wanted),
      ];
      ranks[fits.indexOf(true)]?.push({ space, kind, id, note });
    }
  }
  return ranks.flat();
}
