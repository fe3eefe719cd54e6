import type { Drawing } from "@/api/types";
import { preview } from "../preview/preview";
import type { Change } from "./change";

const MOST_ELEMENTS = 300_000;

/** The drawings of recent revisions, so that an undo shows at once, with or without the server. */
export class Snapshots {
  private readonly known = new Map<number, Drawing>();
  private readonly previews = new Map<Change, { from: Drawing; to: Drawing }>();

  get(revision: number): Drawing | undefined {
    return this.known.get(revision);
  }

  set(revision: number, drawing: Drawing) {
    this.known.delete(revision);
    this.known.set(revision, drawing);
    const room = Math.max(3, MOST_ELEMENTS / (drawing.junctions.length + drawing.pipes.length + 1000));
    for (const oldest of this.known.keys()) if (this.known.size > room) this.known.delete(oldest);
  }

  /** The drawing after a change: the same object each time, so that the map is not rebuilt. */
  after(from: Drawing, change: Change): Drawing {
    const { request } = change;
    if ("revision" in request) return this.get(request.revision) ?? from;
    if (!("edits" in request)) return from;
    if (this.previews.get(change)?.from !== from)
      this.previews.set(change, { from, to: preview(from, request.edits) });
    return this.previews.get(change)!.to;
  }

  keepPreviewsOf(pending: readonly Change[]) {
    for (const change of this.previews.keys()) if (!pending.includes(change)) this.previews.delete(change);
  }
}
