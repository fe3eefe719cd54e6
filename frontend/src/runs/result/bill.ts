import type { Assessment, Schemas } from "@/api/types";

export interface Item {
  name: string;
  diameterMm: number;
  lengthM: number;
  cost: number;
}

/** Length and cost by size, narrowest first, then relining. Kept pipes cost nothing and are left out. */
export function bill(
  design: Pick<Assessment, "pipes">,
  pipes?: ReadonlyMap<string, Schemas["Pipe"]>,
): Item[] {
  const items = new Map<string, Item>();
  for (const [id, { choice, size, diameter_mm, cost = 0 }] of Object.entries(design.pipes)) {
    if (choice !== "new" && choice !== "relined") continue;
    const [name, diameterMm] =
      choice === "new" ? [size ?? "Other", diameter_mm] : ["Relining", Number.MAX_VALUE];
    const item = items.get(name) ?? { name, diameterMm, lengthM: 0, cost: 0 };
    item.lengthM += pipes?.get(id)?.length_m ?? 0;
    item.cost += cost;
    items.set(name, item);
  }
  return [...items.values()].sort((a, b) => a.diameterMm - b.diameterMm);
}
