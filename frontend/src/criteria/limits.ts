// The server's rules for which limit applies, repeated here so that the map follows the slider at once.
// They only colour the network as it stands: a run's statuses and verdict always come from the server.
import type { Action, Case, Criteria, PipeRule, Size, VelocityStatus } from "@/api/types";
import { own } from "./records";

const TOLERANCE = 1e-4;

export interface Band {
  low: number | null;
  high: number | null;
}

/** The first source that gives the key decides, even when it gives null, which means no limit. */
function first<K extends string>(key: K, ...sources: (Partial<Record<K, number | null>> | undefined)[]) {
  for (const source of sources) if (source?.[key] !== undefined) return source[key];
  return null;
}

export function actionFor(criteria: Criteria, pipe: string): Action {
  return own(criteria.pipes, pipe)?.action ?? criteria.default_action ?? "size";
}

export function velocityBand(criteria: Criteria, loadCase: Case, pipe: string, size: Size | undefined): Band {
  const sources = [loadCase, own(criteria.pipes, pipe), size, criteria];
  return { low: first("min_velocity_m_s", ...sources), high: first("max_velocity_m_s", ...sources) };
}

export function pressureBand(criteria: Criteria, loadCase: Case, junction: string, hasDemand: boolean): Band {
  const [inCase, given] = [own(loadCase.junctions, junction), own(criteria.junctions, junction)];
  const exempt = criteria.pressure_at === "demand" && !hasDemand;
  const sources = exempt ? [inCase, given] : [inCase, loadCase, given, criteria];
  return { low: first("min_pressure_m", ...sources), high: first("max_pressure_m", ...sources) };
}

export function statusIn({ low, high }: Band, value: number): "low" | "ok" | "high" {
  if (high !== null && value > high + TOLERANCE) return "high";
  return low !== null && value < low - TOLERANCE ? "low" : "ok";
}

export function sameBore(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-5 * b;
}

function allowedSizes(criteria: Criteria, rule: PipeRule | undefined): Size[] {
  const names = rule?.sizes;
  return names ? criteria.catalog.filter((size) => names.includes(size.name)) : criteria.catalog;
}

/** Judges a pipe as if it were built at its present bore. */
export function judgePipe(
  criteria: Criteria,
  loadCase: Case,
  pipe: string,
  boreMm: number,
  velocity: number,
) {
  const action = actionFor(criteria, pipe);
  const existing = action === "keep" || action === "upgrade";
  const sizes = existing ? [] : allowedSizes(criteria, own(criteria.pipes, pipe));
  const size = sizes.find((row) => sameBore(row.diameter_mm, boreMm));
  const band = velocityBand(criteria, loadCase, pipe, size);
  let status: VelocityStatus = statusIn(band, velocity);
  if (status === "low" && existing) status = "waived";
  if (status === "low" && size && criteria.min_velocity_rule === "waive_smallest") {
    if (sizes.every((row) => row.diameter_mm >= size.diameter_mm)) status = "waived";
  }
  return { status, band, size };
}

/** The criteria's cases, each with a name; with none given, the hour of greatest demand. */
export function loadCases(criteria: Criteria, peakTimeH: number): (Case & { name: string })[] {
  if (!criteria.cases?.length) return [{ name: "peak", time_h: peakTimeH }];
  return criteria.cases.map((given, index) => ({ ...given, name: given.name || `case ${index + 1}` }));
}
