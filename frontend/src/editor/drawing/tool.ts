import type { Point } from "@/map/scene";

export interface Pointer {
  at: Point;
  shift: boolean;
  /** Turns snapping off. */
  alt: boolean;
}

export interface Drag {
  move(pointer: Pointer): void;
  drop(pointer: Pointer): void;
}

/** What the pointer does on the map. A tool is made when it is chosen, and holds its own progress. */
export interface Tool {
  /** Without it, a click selects. */
  click?(pointer: Pointer): void;
  /** May return the cursor to show. */
  move?(pointer: Pointer): string | void;
  doubleClick?(pointer: Pointer): void;
  /** Without a drag, the map pans. */
  grab?(pointer: Pointer): Drag | undefined;
  /** Gives up what is in progress. False when nothing was. */
  cancel?(): boolean;
  /** Takes back the last point. False when there was none. */
  back?(): boolean;
}
