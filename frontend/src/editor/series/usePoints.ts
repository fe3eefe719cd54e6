import { useState } from "react";
import type { Point } from "@/map/scene";
import { parseNumber, plainNumber } from "@/units/format";
import { type Axes, type CurveUse, objectionToCurve } from "./curves";

/** A curve's points as rows of text. A cell that is not retyped keeps its exact value. */
export function usePoints(start: Point[], use: CurveUse, axes: Axes) {
  const spelled = start.map((point) => point.map((value, axis) => plainNumber(value / axes[axis]!.si, 7)));
  const [typed, setRows] = useState<string[][] | null>(null);
  const rows = typed ?? spelled;
  const given = rows.filter((row) => row.some((text) => text.trim() !== ""));
  const read = given.map((row) =>
    row.map(
      (text, axis) =>
        start[spelled.findIndex((old) => old[axis] === text)]?.[axis] ?? parseNumber(text) * axes[axis]!.si,
    ),
  );
  const unread = read.findIndex((point) => point.some((value) => !(Math.abs(value) < 1e9)));
  return {
    use,
    axes,
    rows,
    setRows,
    changed: JSON.stringify(given) !== JSON.stringify(spelled),
    points: read.filter((point) => point.every(Number.isFinite)),
    objection: unread < 0 ? objectionToCurve(read, use, axes) : `Point ${unread + 1} needs two numbers.`,
  };
}
