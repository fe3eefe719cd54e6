import type { PlacedLink } from "./scene";

/** The opacity of what is outside the isolated legend class. */
export const FAINT = 0.13;

/** What the painters share while they draw one frame. */
export interface Pen {
  context: CanvasRenderingContext2D;
  /** Map coordinates to pixels. */
  x: (x: number) => number;
  y: (y: number) => number;
  resolution: number;
  /** The length of a typical link, in pixels. Detail appears as it grows. */
  spacing: number;
  width: (link: string) => number;
  /** Whether a link is in the isolated class, or nothing is isolated. */
  lit: (link: string) => boolean;
  colours: { text: string; muted: string; map: string; surface: string };
}

/** The pixel position and direction at a fraction of the way along a link. */
export function along({ x, y }: Pen, { points, length }: PlacedLink, fraction: number) {
  let left = length * fraction;
  for (let i = 1; ; i++) {
    const [ax = 0, ay = 0] = points[i - 1]!;
    const [bx = 0, by = 0] = points[i]!;
    const step = Math.hypot(bx - ax, by - ay);
    if (left <= step || i === points.length - 1) {
      const t = step ? left / step : 0;
      return { x: x(ax + (bx - ax) * t), y: y(ay + (by - ay) * t), angle: Math.atan2(ay - by, bx - ax) };
    }
    left -= step;
  }
}
