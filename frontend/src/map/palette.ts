import type { Action, VelocityStatus } from "@/api/types";
import type { LegendClass } from "./look";

/** Okabe and Ito's colours, which colour-blind eyes can tell apart. The reports use the same. */
export const COLOURS = {
  blue: "#0072B2",
  green: "#009E73",
  vermilion: "#D55E00",
  pink: "#CC79A7",
  orange: "#E69F00",
  sky: "#56B4E9",
  violet: "#8e5bd9",
  grey: "#8a949e",
};

export const VELOCITY_CLASSES: Record<VelocityStatus, LegendClass> = {
  low: { key: "low", label: "Too slow", colour: COLOURS.blue, line: "dashed", always: true },
  ok: { key: "ok", label: "Within limits", colour: COLOURS.green, always: true },
  high: { key: "high", label: "Too fast", colour: COLOURS.vermilion, ticked: true, always: true },
  waived: { key: "waived", label: "Waived", colour: COLOURS.pink, line: "dotted" },
  closed: { key: "closed", label: "Closed", colour: COLOURS.grey, line: "dotted" },
};

export const PRESSURE_MARKS: LegendClass[] = [
  { key: "pressure low", label: "Pressure too low", colour: "#d7263d", mark: "down" },
  { key: "pressure high", label: "Pressure too high", colour: COLOURS.violet, mark: "up" },
];

export const ACTION_CLASSES: Record<Action, LegendClass> = {
  size: { key: "size", label: "Size", colour: COLOURS.green },
  keep: { key: "keep", label: "Keep", colour: COLOURS.grey },
  optional: { key: "optional", label: "Optional", colour: COLOURS.pink, line: "dashed" },
  upgrade: { key: "upgrade", label: "Upgrade", colour: COLOURS.sky },
};

// Stops of the viridis scale, cut so that the far end stands out most and neither fades into the map.
const RAMPS = {
  light: ["#98b312", "#3cb362", "#1fa187", "#277f8e", "#365c8d", "#46327e", "#440154"],
  dark: ["#5b55b0", "#3b74a8", "#26979b", "#2bb583", "#6ece58", "#b5de2b", "#fde725"],
};

/** The colour of class `index` of `total` in an ordered scale. */
export function ramp(index: number, total: number, dark: boolean): string {
  const stops = RAMPS[dark ? "dark" : "light"];
  return stops[total > 1 ? Math.round((index * (stops.length - 1)) / (total - 1)) : 3]!;
}
