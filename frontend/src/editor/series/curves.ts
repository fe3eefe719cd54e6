import type { Drawing } from "@/api/types";
import type { Point } from "@/map/scene";
import type { Unit } from "@/units/units";
import { flowUnit, type Subject, volumeUnit } from "../properties/common";
import { PLAIN } from "../properties/property";

export type CurveUse = "pump" | "tank" | "loss" | "opening" | "other";
export type Axes = [x: Unit & { name: string }, y: Unit & { name: string }];

export const EDIT_KINDS = {
  pump: "head",
  loss: "head",
  tank: "volume",
  opening: "percent",
  other: "percent",
} as const;

/** What a curve is for, which decides its units, and the elements that use it. */
export function usageOf(
  { pumps, tanks, valves }: Drawing,
  curve: string,
): { use?: CurveUse; users: string[] } {
  const uses: [CurveUse, string][] = [
    ...pumps
      .filter(({ curve_id }) => curve_id === curve)
      .map(({ id }): [CurveUse, string] => ["pump", `pump ${id}`]),
    ...tanks
      .filter((tank) => tank.volume_curve === curve)
      .map(({ id }): [CurveUse, string] => ["tank", `tank ${id}`]),
    ...valves
      .filter(({ curve_id }) => curve_id === curve)
      .map(({ id, kind }): [CurveUse, string] => [kind === "GPV" ? "loss" : "opening", `valve ${id}`]),
  ];
  return { use: uses[0]?.[0], users: uses.map(([, user]) => user) };
}

export function axesOf(use: CurveUse, subject: Pick<Subject, "model" | "units">): Axes {
  const { length } = subject.units;
  const percent = { ...PLAIN, label: "%" };
  const flow = { ...flowUnit(subject), name: "Flow" };
  const axes: Record<CurveUse, Axes> = {
    pump: [flow, { ...length, name: "Head" }],
    loss: [flow, { ...length, name: "Head loss" }],
    tank: [
      { ...length, name: "Level" },
      { ...volumeUnit(subject), name: "Volume" },
    ],
    opening: [
      { ...percent, name: "Opening" },
      { ...percent, name: "Flow capacity" },
    ],
    other: [
      { ...PLAIN, name: "X" },
      { ...PLAIN, name: "Y" },
    ],
  };
  return axes[use];
}

/** A curve of the file, in SI. */
export function pointsInSi({ units }: Drawing, points: Point[], use: CurveUse): Point[] {
  const factors = {
    head: [units.flow_m3_s, units.length_m],
    volume: [units.length_m, units.length_m ** 3],
    percent: [1, 1],
  };
  const [across = 1, up = 1] = factors[EDIT_KINDS[use]];
  return points.map(([x = 0, y = 0]) => [x * across, y * up]);
}

export function objectionToCurve(points: Point[], use: CurveUse, [x, y]: Axes): string | null {
  const [first] = points;
  if (!first) return "Enter at least one point.";
  if (use === "pump" && points.length === 1 && first.some((value) => value <= 0))
    return "A single design point needs a flow and a head above 0.";
  for (let i = 1; i < points.length; i++) {
    if (points[i]![0]! <= points[i - 1]![0]!) return `${x.name} must rise from point ${i} to point ${i + 1}.`;
    if (use === "pump" && points[i]![1]! >= points[i - 1]![1]!)
      return `${y.name} must fall from point ${i} to point ${i + 1}.`;
  }
  return null;
}

/** The line that EPANET runs a pump on: a power function through one point, or three from no flow; otherwise straight. */
export function pumpLine(points: Point[]): Point[] {
  const [q = 0, h = 0] = points[0] ?? [];
  const three =
    points.length === 1
      ? [
          [0, (4 / 3) * h],
          [q, h],
          [2 * q, 0],
        ]
      : points;
  if (three.length !== 3 || three[0]![0] !== 0) return points;
  const [[, shutoff = 0] = [], [q1 = 0, h1 = 0] = [], [q2 = 0, h2 = 0] = []] = three;
  const exponent = Math.log((shutoff - h2) / (shutoff - h1)) / Math.log(q2 / q1);
  if (!(exponent > 0) || !Number.isFinite(exponent)) return points;
  return Array.from({ length: 41 }, (_, i) => [
    (q2 * i) / 40,
    shutoff - (shutoff - h1) * ((q2 * i) / 40 / q1) ** exponent,
  ]);
}
