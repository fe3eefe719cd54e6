import type { Point } from "@/map/scene";
import { between, distance } from "../drawing/geometry";

/** Least x, least y, greatest x, greatest y. */
export type Extent = number[];

/** Scales an extent about the point `from`, which ends up at `to`. */
export function carried(extent: Extent, from: Point, to: Point, factor: number): Extent {
  return extent.map((value, i) => to[i % 2]! + (value - from[i % 2]!) * factor);
}

/** Brings two points of an image as near to two points of the map as is possible without turning it. */
export function matched(extent: Extent, [a, b]: [Point, Point], [toA, toB]: [Point, Point]): Extent {
  return carried(extent, between(a, b, 0.5), between(toA, toB, 0.5), distance(toA, toB) / distance(a, b));
}

/** The largest extent of an image's shape that fits in the middle of a view. */
export function fitted(
  [left = 0, bottom = 0, right = 0, top = 0]: Extent,
  width: number,
  height: number,
): Extent {
  const factor = 0.9 * Math.min((right - left) / width, (top - bottom) / height);
  return carried(
    [0, 0, width, height],
    [width / 2, height / 2],
    between([left, bottom], [right, top], 0.5),
    factor,
  );
}
