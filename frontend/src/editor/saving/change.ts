import type { Edit } from "../edits";

export type Request = { edits: Edit[] } | { revision: number } | { job_id: string; front?: number };

/** What makes one revision. Its key lets it be sent again without being applied twice. */
export interface Change {
  key: string;
  label: string;
  request: Request;
  /** The revision that it was sent for. Until this is set, the server cannot have seen it. */
  base?: number;
}

/** Changes that wait, and the revision that the first was made to. */
export interface Parcel {
  base: number;
  pending: Change[];
}

// crypto.randomUUID is missing on a server reached by plain HTTP.
export const randomKey = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

export function newChange(label: string, request: Request): Change {
  return { key: randomKey(), label: label.slice(0, 200), request };
}
