import { parseNumber } from "@/units/format";
import { type Property, typedText } from "../properties/property";

export interface Sort {
  label: string;
  descending: boolean;
}

const collator = new Intl.Collator("en", { numeric: true });

const COMPARISONS: Record<string, (value: number, limit: number) => boolean> = {
  "<": (value, limit) => value < limit,
  "<=": (value, limit) => value <= limit,
  ">": (value, limit) => value > limit,
  ">=": (value, limit) => value >= limit,
  "=": (value, limit) => Math.abs(value - limit) <= 1e-6 * Math.abs(limit),
};

/** "velocity > 2" compares a column, in the unit on show. Other text is looked for in the columns of text. */
export function matcher(filter: string, columns: readonly Property[]): (id: string) => boolean {
  const wanted = filter.trim().toLowerCase();
  const [, name = "", sign = "", number = ""] = /^(.+?)\s*(<=|>=|<|>|=)(.*)$/.exec(wanted) ?? [];
  const column = name
    ? columns.find(({ label, unit }) => unit && label.toLowerCase().startsWith(name))
    : undefined;
  if (column) {
    const limit = parseNumber(number);
    return (id) => {
      const value = column.get(id);
      return (
        Number.isNaN(limit) ||
        (typeof value === "number" && COMPARISONS[sign]!(value / column.unit!.si, limit))
      );
    };
  }
  const texts = columns.filter(({ unit }) => !unit);
  return (id) => !wanted || texts.some((property) => typedText(property, id).toLowerCase().includes(wanted));
}

/** Sorts places in `ids` by a column. Empty cells come last either way. */
export function sorted(
  places: number[],
  ids: readonly string[],
  column: Property,
  descending: boolean,
): number[] {
  const values = ids.map((id) => (column.unit ? column.get(id) : typedText(column, id) || undefined));
  return places.toSorted((first, second) => {
    const [a, b] = [values[first], values[second]];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    const order =
      typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b));
    return descending ? -order : order;
  });
}
