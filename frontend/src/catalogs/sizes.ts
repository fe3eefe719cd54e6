import type { Size } from "@/api/types";

export interface PriceList {
  sizes: Size[];
  currency: string;
}

export const MOST_SIZES = 200;

export const byBore = (sizes: Size[]): Size[] => sizes.toSorted((a, b) => a.diameter_mm - b.diameter_mm);

/** What keeps a list of sizes from being saved. */
export function objectionTo(sizes: Size[]): string | null {
  const names = new Set<string>();
  for (const [index, { name, min_velocity_m_s: low, max_velocity_m_s: high }] of sizes.entries()) {
    if (!name.trim()) return `The size in row ${index + 1} has no name.`;
    if (names.has(name)) return `Two sizes are called “${name}”.`;
    if (low != null && high != null && low > high)
      return `The minimum velocity of ${name} is above its maximum.`;
    names.add(name);
  }
  return null;
}

/** A row to start from: the last one, a step wider. */
export function nextSize(sizes: Size[]): Size {
  const last = sizes.at(-1) ?? { diameter_mm: 80, cost_per_m: 10 };
  return { ...last, name: "", diameter_mm: Math.round(last.diameter_mm * 1.25) };
}
