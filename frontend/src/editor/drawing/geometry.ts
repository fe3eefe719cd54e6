import type { Point } from "@/map/scene";

export const distance = ([ax = 0, ay = 0]: Point, [bx = 0, by = 0]: Point) => Math.hypot(bx - ax, by - ay);

export function between([ax = 0, ay = 0]: Point, [bx = 0, by = 0]: Point, share: number): Point {
  return [ax + (bx - ax) * share, ay + (by - ay) * share];
}

/** The length of a path, with `scale` turning each axis into metres. */
export function pathLength(points: readonly Point[], [across = 1, up = 1]: readonly number[] = []): number {
  const scaled = points.map(([x = 0, y = 0]) => [x * across, y * up]);
  return scaled.reduce((sum, point, i) => sum + distance(scaled[i - 1] ?? point, point), 0);
}

/** The point of a path nearest to another, the index of the point after it, and its distance along. */
export function nearestOnPath(points: readonly Point[], to: Point) {
  const [x = 0, y = 0] = to;
  let best = { at: points[0]!, next: 1, along: 0, off: Infinity };
  let before = 0;
  for (let next = 1; next < points.length; next++) {
    const [a, b] = [points[next - 1]!, points[next]!];
    const length = distance(a, b);
    const projected = ((x - a[0]!) * (b[0]! - a[0]!) + (y - a[1]!) * (b[1]! - a[1]!)) / (length ** 2 || 1);
    const share = Math.max(0, Math.min(1, projected));
    const at = between(a, b, share);
    const off = distance(at, to);
    if (off < best.off) best = { at, next, along: before + share * length, off };
    before += length;
  }
  return best;
}

/** Drops the digits that a pointer cannot mean, to keep the file readable. */
export function rounded(point: Point, resolution: number): Point {
  const decimals = Math.max(0, Math.min(12, Math.ceil(-Math.log10(resolution / 4))));
  return point.map((value) => Number(value.toFixed(decimals)));
}
