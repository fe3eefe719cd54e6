import { create } from "zustand";
import type { Point } from "@/map/scene";
import type { Snap } from "./snap";

/** What a gesture in progress draws over the map. */
export interface Sketch {
  lines?: Point[][];
  dots?: Point[];
  snap?: Snap;
  box?: [Point, Point];
  label?: { at: Point; text: string };
  /** A drag is under way, so the handles are out of date. */
  dragging?: boolean;
}

interface State {
  sketch: Sketch;
  /** What the tool waits for. */
  hint: string;
  /** What has just happened, perhaps out of sight. */
  news: string;
  /** The keyboard aims at the middle of the map, in place of a pointer. */
  aiming: boolean;
}

export const useSketch = create<State>(() => ({ sketch: {}, hint: "", news: "", aiming: false }));

export const setSketch = (sketch: Sketch = {}) => useSketch.setState({ sketch });
export const setHint = (hint: string) => useSketch.setState({ hint });

const NEWS_MS = 2500;
let newsTimer: ReturnType<typeof setTimeout> | undefined;

export function announce(news: string) {
  useSketch.setState({ news });
  clearTimeout(newsTimer);
  newsTimer = setTimeout(() => useSketch.setState({ news: "" }), NEWS_MS);
}
