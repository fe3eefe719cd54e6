import type { Stage } from "@/api/types";

/** Each stage's name on the curve, and what the panel says while it runs. */
export const STAGES: Record<Stage, [name: string, doing: string]> = {
  preparing: ["Preparing", "Preparing the solver"],
  tpsvr: ["TPSVR", "Sizing with TPSVR"],
  exact: ["Exact", "Solving exactly"],
  flows: ["Flows", "Refining the flows"],
  sizes: ["Sizes", "Refining the sizes"],
  "whole day": ["Whole day", "Checking the whole day"],
  "trade-off": ["Trade-off", "Trading cost against resilience"],
  verifying: ["Verifying", "Verifying with EPANET"],
};
