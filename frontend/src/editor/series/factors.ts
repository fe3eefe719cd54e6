import { parseNumber } from "@/units/format";

/** Reads a pattern's factors from a typed list, or from a row or column of a spreadsheet. */
export function readFactors(text: string): { factors: number[] } | { error: string } {
  // A comma between digits is a decimal comma, unless it is the only thing between the numbers.
  const listed = !/[\s;]/.test(text.trim()) && (text.includes(".") || text.split(",").length > 2);
  const words = text.split(listed ? "," : /,?[\s;]+/).filter((word) => word.trim());
  const factors = words.map((word) => parseNumber(word.replace(",", ".")));
  const bad = factors.findIndex((factor) => !(Math.abs(factor) < 1e9));
  if (bad >= 0) return { error: `Factor ${bad + 1}, “${words[bad]}”, is not a number.` };
  return factors.length ? { factors } : { error: "Enter at least one factor." };
}

export type Stop = [period: number, factor: number];

/** Sets the factors along a straight line, so that a quick drag skips no period. */
export function ramped(factors: number[], [from, first]: Stop, [to, last]: Stop): number[] {
  return factors.map((factor, period) => {
    if (period < Math.min(from, to) || period > Math.max(from, to)) return factor;
    const share = from === to ? 1 : (period - from) / (to - from);
    return Number((first + (last - first) * share).toFixed(2));
  });
}
