import type { LegendClass } from "@/map/look";
import { fixed, parseNumber, plainNumber } from "@/units/format";
import type { Unit } from "@/units/units";
import type { Edit } from "../edits";

export type Value = number | string;

/** One input or result of a kind of element. The Selection panel shows it as a field, a table as a column. */
export interface Property {
  label: string;
  /** In SI. Undefined where it does not apply, or is not known. */
  get: (id: string) => Value | undefined;
  /** A result has none. */
  set?: (ids: string[], value: Value) => Edit[];
  /** Makes it a number. */
  unit?: Unit;
  bound?: "positive" | "not negative";
  /** Makes it a choice. */
  options?: readonly (readonly [value: string, label: string])[];
  objection?: (text: string, id: string) => string | null;
  /** Whether the value follows the drawing. Typing the same value then fixes it. */
  follows?: (id: string) => boolean;
  /** The legend’s class for a value that is not plainly within its limits. */
  flag?: (id: string) => LegendClass | undefined;
  /** No two elements can share it. */
  unique?: boolean;
}

export const PLAIN: Unit = { label: "", si: 1, decimals: 2 };
const LARGEST = 1e9;

type Getter<T> = (id: string) => T | undefined;
type Setter<T> = (ids: string[], value: T) => Edit | Edit[];

function input<T extends Value>(label: string, get: Getter<T>, set: Setter<T>): Property {
  return { label, get, set: (ids, value) => [set(ids, value as T)].flat() };
}

export const numeric = (
  label: string,
  unit: Unit,
  get: Getter<number>,
  set: Setter<number>,
  bound?: Property["bound"],
): Property => ({
  ...input(label, get, set),
  unit,
  bound,
});

export const text = (label: string, get: Getter<string>, set: Setter<string>): Property =>
  input(label, get, set);

export function choice<T extends string>(
  label: string,
  options: readonly (readonly [T, string])[],
  get: Getter<NoInfer<T>>,
  set: Setter<NoInfer<T>>,
): Property {
  return { ...input(label, get, set), options };
}

export const headingOf = ({ label, unit }: Property) => (unit?.label ? `${label} (${unit.label})` : label);

/** The value as it would be typed. */
export function typedText(property: Property, id: string): string {
  const value = property.get(id);
  const { unit, options } = property;
  if (typeof value !== "number" || !unit)
    return options?.find(([key]) => key === value)?.[1] ?? String(value ?? "");
  return property.set
    ? plainNumber(value / unit.si, unit.si === 1 ? 12 : 7)
    : String(Number((value / unit.si).toFixed(unit.decimals + 2)));
}

/** The value as a table shows it: an input in full, and a result to the decimals that matter. */
export function shownText(property: Property, id: string): string {
  const value = property.get(id);
  const { unit } = property;
  return unit && typeof value === "number" && !property.set
    ? fixed(value / unit.si, unit.decimals)
    : typedText(property, id);
}

/** Reads what was typed or pasted for one element. */
export function parsed(property: Property, id: string, typed: string): { value: Value } | { error: string } {
  const { unit, options, bound } = property;
  const trimmed = typed.trim();
  if (options) {
    const names = (option: readonly string[]) => option.map((name) => name.toLowerCase());
    const option =
      options.find(([key]) => key === trimmed) ??
      options.find((pair) => names(pair).includes(trimmed.toLowerCase()));
    const known = options.slice(0, 8).map(([, label]) => label);
    return option ? { value: option[0] } : { error: `“${trimmed}” is not one of: ${known.join(", ")}.` };
  }
  if (!unit) {
    const error = trimmed.length > 200 ? "At most 200 characters fit." : property.objection?.(trimmed, id);
    return error ? { error } : { value: trimmed };
  }
  const value = parseNumber(trimmed) * unit.si;
  if (/^[-+]?\d{1,3}([,.]\d{3})+([,.]\d+)?$/.test(trimmed) && Number.isNaN(value))
    return { error: `Write “${trimmed}” without a thousands separator.` };
  if (Number.isNaN(value)) return { error: trimmed ? `“${trimmed}” is not a number.` : "Enter a number." };
  if (bound === "positive" && value <= 0) return { error: "Must be above 0." };
  if (bound === "not negative" && value < 0) return { error: "Must be at least 0." };
  return Math.abs(value) < LARGEST ? { value } : { error: `${trimmed} is too large.` };
}
