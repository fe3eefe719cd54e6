import { create } from "zustand";
import { persist } from "zustand/middleware";
import { fixed, plainNumber } from "./format";

/** `si` is one of this unit in the API's terms: m, mm, m/s, L/s. */
export interface Unit {
  label: string;
  si: number;
  decimals: number;
}

export type Quantity =
  "length" | "diameter" | "velocity" | "pressure" | "flow" | "headLoss" | "darcyRoughness";
export type Units = Record<Quantity, Unit> & { system: UnitSystem };
export type UnitSystem = "si" | "us";

const FOOT_M = 0.3048;
// EPANET's own rounded factors, so that a value reads back as it stands in the file.
const PSI_M = FOOT_M / 0.4333;
const FLOWS: Record<string, [label: string, perCfs: number, decimals: number, system: UnitSystem]> = {
  CFS: ["ft³/s", 1, 3, "us"],
  GPM: ["gpm", 448.831, 1, "us"],
  MGD: ["MGD", 0.64632, 3, "us"],
  IMGD: ["IMGD", 0.5382, 3, "us"],
  AFD: ["ac·ft/d", 1.9837, 3, "us"],
  LPS: ["L/s", 28.317, 2, "si"],
  LPM: ["L/min", 1699, 1, "si"],
  MLD: ["ML/d", 2.4466, 3, "si"],
  CMH: ["m³/h", 101.94, 2, "si"],
  CMD: ["m³/d", 2446.6, 1, "si"],
  CMS: ["m³/s", 0.028317, 4, "si"],
};

const unit = (label: string, si: number, decimals: number): Unit => ({ label, si, decimals });
const SYSTEMS = {
  si: {
    length: unit("m", 1, 1),
    diameter: unit("mm", 1, 1),
    velocity: unit("m/s", 1, 2),
    pressure: unit("m", 1, 2),
    headLoss: unit("m/km", 1, 2),
    darcyRoughness: unit("mm", 1, 4),
  },
  us: {
    length: unit("ft", FOOT_M, 1),
    diameter: unit("in", 25.4, 2),
    velocity: unit("ft/s", FOOT_M, 2),
    pressure: unit("psi", PSI_M, 2),
    headLoss: unit("ft/kft", 1, 2),
    darcyRoughness: unit("10⁻³ ft", FOOT_M, 4),
  },
};

/** The file's own units, or those of the other system when it is chosen. */
export function unitsFor(fileFlow: string, chosen?: UnitSystem): Units {
  const own = FLOWS[fileFlow] ?? FLOWS.LPS!;
  const system = chosen ?? own[3];
  const [label, perCfs, decimals] = own[3] === system ? own : FLOWS[system === "si" ? "LPS" : "GPM"]!;
  return { ...SYSTEMS[system], flow: unit(label, 28.317 / perCfs, decimals), system };
}

/** As `unitsFor`, with pressure as the file has it: in its own unit, and for its own fluid. */
export function fileUnits(
  flow: string,
  pressure: string,
  specificGravity: number,
  chosen?: UnitSystem,
): Units {
  const units = unitsFor(flow, chosen);
  const psi = PSI_M / specificGravity;
  const pressures: Record<string, Unit> = {
    METERS: SYSTEMS.si.pressure,
    FEET: unit("ft", FOOT_M, 2),
    PSI: unit("psi", psi, 2),
    KPA: unit("kPa", psi / 6.895, 1),
    BAR: unit("bar", psi / 0.068948, 3),
  };
  const switched = units.system !== unitsFor(flow).system;
  const name = switched ? { si: "METERS", us: "PSI" }[units.system] : pressure;
  return { ...units, pressure: pressures[name] ?? units.pressure };
}

/** A result, to the unit's usual decimals: "1.25 m/s". */
export function show(value: number, { si, decimals, label }: Unit): string {
  return `${fixed(value / si, decimals)}\u00a0${label}`;
}

/** An input, without trailing zeros: "0.5 m/s". */
export function showPlain(value: number, { si, label }: Unit): string {
  return `${plainNumber(value / si, 4)}\u00a0${label}`;
}

/** The system chosen with the unit switch, by network id. */
export const useUnitChoice = create<Record<string, UnitSystem>>()(
  persist(() => ({}), { name: "loopwright.units" }),
);

export const FLOW_UNITS = [
  ["LPS", "Metric, L/s"],
  ["LPM", "Metric, L/min"],
  ["CMH", "Metric, m³/h"],
  ["CMD", "Metric, m³/d"],
  ["CMS", "Metric, m³/s"],
  ["MLD", "Metric, ML/d"],
  ["GPM", "US, gpm"],
  ["CFS", "US, ft³/s"],
  ["MGD", "US, MGD"],
  ["IMGD", "US, imperial MGD"],
  ["AFD", "US, acre-ft/d"],
] as const;

export const FORMULAS = [
  ["H-W", "Hazen-Williams"],
  ["D-W", "Darcy-Weisbach"],
  ["C-M", "Chezy-Manning"],
] as const;

/** Roughness is a length under Darcy-Weisbach, and a bare coefficient otherwise. */
export function roughnessUnit(formula: string | undefined, units: Units): Unit {
  if (formula === "D-W") return units.darcyRoughness;
  return formula === "C-M" ? unit("n", 1, 4) : unit("C", 1, 0);
}

/** The unit of a price for each length of pipe. */
export function priceUnit(currency: string | undefined, units: Units): Unit {
  return unit(`${currency ? `${currency}/` : "per "}${units.length.label}`, 1 / units.length.si, 2);
}
