import { showPlain, type Unit, type Units } from "./units";

const QUANTITY = /(?<![\w.,-])(-?\d[\d,]*(?:\.\d+)?) (m\/s|L\/s|mm|m)(?![\w/])/g;

/** The server writes in SI. For a reader in US units, each quantity gets its equivalent beside it. */
export function glossed(text: string, units: Units, metres: Unit): string {
  if (units.system === "si") return text;
  const bySymbol: Record<string, Unit> = {
    "m/s": units.velocity,
    "L/s": units.flow,
    mm: units.diameter,
    m: metres,
  };
  return text.replace(
    QUANTITY,
    (whole, number: string, symbol: string) =>
      `${whole} (${showPlain(Number(number.replaceAll(",", "")), bySymbol[symbol]!)})`,
  );
}
