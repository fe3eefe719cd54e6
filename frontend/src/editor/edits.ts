import type { Schemas } from "@/api/types";

export type Edit = Schemas["EditRequest"]["edits"][number];
export type EditOf<Op extends Edit["op"]> = Extract<Edit, { op: Op }>;
export type Space = EditOf<"rename">["kind"];

const MAX_ID_BYTES = 31;

/** Hands out IDs that go on from the highest in use, so that one just deleted from the middle is not reused. */
export function freshIds(taken: Iterable<string>, prefix: string): () => string {
  let highest = 0;
  for (const id of taken) {
    const rest = id.startsWith(prefix) ? id.slice(prefix.length) : "";
    if (/^\d{1,15}$/.test(rest)) highest = Math.max(highest, Number(rest));
  }
  return () => `${prefix}${++highest}`;
}

/** Why the server would refuse an ID. Asking here as well keeps an edit made offline from failing later. */
export function objectionToId(id: string, isTaken: (id: string) => boolean): string | null {
  if (id === "") return "Enter an ID.";
  if (/[\s;"\p{C}]/u.test(id)) return "An ID cannot hold a space, a semicolon or a quote.";
  if (/^[[*]/.test(id)) return `An ID cannot start with ${id[0]}.`;
  if (/^(all|none|multiply|\?)$/i.test(id)) return `EPANET reads ${id} as a keyword.`;
  if (new TextEncoder().encode(id).length > MAX_ID_BYTES)
    return `An ID is at most ${MAX_ID_BYTES} bytes long.`;
  return isTaken(id) ? `${id} is already in use.` : null;
}
