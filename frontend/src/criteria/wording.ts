export const MIN_VELOCITY_RULES = [
  ["strict", "Every new pipe meets the minimum"],
  ["waive_smallest", "Minimum waived at the smallest size"],
  ["advisory", "Minimum is advisory only"],
] as const;

export const PRESSURE_AT = [
  ["all", "At all junctions"],
  ["demand", "Where there is demand"],
] as const;

export const ACTIONS = [
  ["size", "Size"],
  ["keep", "Keep"],
  ["optional", "Optional"],
  ["upgrade", "Upgrade"],
] as const;

export const ACTION_MEANINGS = {
  size: "Laid new, at a catalog size.",
  keep: "Left as it is, at no cost.",
  optional: "Laid new, or not built at all.",
  upgrade: "Kept for free, relined, or replaced.",
};

export const METHODS = [
  ["auto", "Auto: TPSVR, then refined"],
  ["tpsvr", "TPSVR as published"],
] as const;

export function wordFor<T extends string>(options: readonly (readonly [T, string])[], value: T): string {
  return options.find(([option]) => option === value)?.[1] ?? value;
}
