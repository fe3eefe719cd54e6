import type { Stage } from "@/api/types";
import { COLOURS } from "@/map/palette";

/** Each stage's name and colour on the curve, and what the panel says while it runs. */
export const STAGES: Record<Stage, { label: string; colour: string; doing: string }> = {
  preparing: { label: "Preparing", colour: COLOURS.grey, doing: "Preparing the solver" },
  tpsvr: { label: "TPSVR", colour: COLOURS.orange, doing: "Sizing with TPSVR" },
  exact: { label: "Exact", colour: COLOURS.blue, doing: "Solving exactly" },
  flows: { label: "Refining flows", colour: COLOURS.pink, doing: "Refining the flows" },
  sizes: { label: "Refining sizes", colour: COLOURS.sky, doing: "Refining the sizes" },
  "whole day": { label: "Whole day", colour: COLOURS.vermilion, doing: "Checking the whole day" },
  "trade-off": { label: "Trade-off", colour: COLOURS.violet, doing: "Trading cost against resilience" },
  verifying: { label: "Verifying", colour: COLOURS.green, doing: "Verifying with EPANET" },
};
