import type { Case, Criteria, JobSummary, PipeRule } from "@/api/types";
import { count, duration, fixed, plainNumber, someOf } from "@/units/format";
import { priceUnit, showPlain, type Unit, type Units } from "@/units/units";
import { loadCases } from "./limits";
import { ACTIONS, METHODS, MIN_VELOCITY_RULES, PRESSURE_AT, wordFor } from "./wording";

function limit(name: string, value: number | null | undefined, unit: Unit): string | false {
  return value !== undefined && (value === null ? `no ${name}` : `${name} ${showPlain(value, unit)}`);
}

/** What a pipe's rule, a junction's limits or a load case asks for, in a line. */
export function describeLimits(part: PipeRule & Case, units: Units, currency?: string): string {
  const fires = Object.entries(part.extra_demand_l_s ?? {}).map(
    ([id, flow]) => `${showPlain(flow, units.flow)} at ${id}`,
  );
  const junctions = Object.entries(part.junctions ?? {}).map(
    ([id, limits]) => `${id} ${describeLimits(limits, units)}`,
  );
  const words = [
    part.action,
    part.sizes && `sizes ${part.sizes.join(", ")}`,
    part.cost_factor !== undefined && `cost × ${plainNumber(part.cost_factor)}`,
    part.relining &&
      `lining to ${plainNumber(part.relining.roughness)} at ${showPlain(part.relining.cost_per_m, priceUnit(currency, units))}`,
    Boolean(part.time_h) && `at ${plainNumber(part.time_h!)} h`,
    (part.demand_factor ?? 1) !== 1 && `demand × ${plainNumber(part.demand_factor!)}`,
    someOf(fires),
    Boolean(part.closed?.length) && `${someOf(part.closed!)} closed`,
    limit("min. pressure", part.min_pressure_m, units.pressure),
    limit("max. pressure", part.max_pressure_m, units.pressure),
    part.min_velocity_m_s === 0
      ? "no min. velocity"
      : limit("min. velocity", part.min_velocity_m_s, units.velocity),
    limit("max. velocity", part.max_velocity_m_s, units.velocity),
    limit("max. head loss", part.max_head_loss_m_km, units.headLoss),
    someOf(junctions),
  ];
  return words.filter(Boolean).join(", ") || "general limits";
}

export type Row = [name: string, value: string | undefined];

/** The criteria that apply to the whole network. A limit that does not apply has no value. */
export function generalRows(criteria: Criteria, units: Units): Row[] {
  const given = (value: number | null | undefined, unit: Unit) =>
    value == null ? undefined : showPlain(value, unit);
  return [
    ["Minimum velocity", given(criteria.min_velocity_m_s, units.velocity)],
    ["Maximum velocity", given(criteria.max_velocity_m_s, units.velocity)],
    ["Velocity rule", wordFor(MIN_VELOCITY_RULES, criteria.min_velocity_rule ?? "strict")],
    ["Minimum pressure", given(criteria.min_pressure_m, units.pressure)],
    ["Maximum pressure", given(criteria.max_pressure_m, units.pressure)],
    ["Pressure applies", wordFor(PRESSURE_AT, criteria.pressure_at ?? "all")],
    ["Maximum head loss", given(criteria.max_head_loss_m_km, units.headLoss)],
    ["Minimum resilience", criteria.min_resilience?.toString()],
    ["Whole day", criteria.extended_period ? "Checked" : undefined],
    ["Default action", wordFor(ACTIONS, criteria.default_action ?? "size")],
    ["Catalog", count(criteria.catalog.length, "size")],
    ["Currency", criteria.currency || undefined],
  ];
}

/** One row for each size, case and rule. */
export function detailRows(criteria: Criteria, units: Units): Row[] {
  const say = (part: PipeRule & Case) => describeLimits(part, units, criteria.currency);
  const price = priceUnit(criteria.currency, units);
  return [
    ...(criteria.cases?.length ? loadCases(criteria, 0) : []).map((given): Row => [
      `Case ${given.name}`,
      say(given),
    ]),
    ...Object.entries(criteria.pipes ?? {}).map(([id, rule]): Row => [`Pipe ${id}`, say(rule)]),
    ...Object.entries(criteria.junctions ?? {}).map(([id, limits]): Row => [`Junction ${id}`, say(limits)]),
    ...(criteria.groups ?? []).map((group): Row => [`Group of ${group[0]}`, group.join(", ")]),
    ...criteria.catalog.map((size): Row => {
      const words = [
        showPlain(size.diameter_mm, units.diameter),
        `${plainNumber(size.cost_per_m / price.si, 7)} ${price.label}`,
        size.roughness != null && `roughness ${size.roughness}`,
        limit("min.", size.min_velocity_m_s, units.velocity),
        limit("max.", size.max_velocity_m_s, units.velocity),
      ];
      return [`Size ${size.name}`, words.filter(Boolean).join(", ")];
    }),
  ];
}

export function settingRows(job: JobSummary): Row[] {
  return [
    ["Method", wordFor(METHODS, job.method)],
    ["Seed", String(job.seed)],
    ["Time limit", job.time_limit_s === null ? undefined : duration(job.time_limit_s)],
    ["Evaluation budget", job.max_evaluations === null ? undefined : fixed(job.max_evaluations)],
    ["Trade-off", job.trade_off ? "Yes" : undefined],
    ["Network revision", String(job.revision)],
  ];
}

export function differences(first: Row[], second: Row[]): [name: string, first?: string, second?: string][] {
  const [a, b] = [new Map(first), new Map(second)];
  return [...new Set([...a.keys(), ...b.keys()])]
    .filter((name) => a.get(name) !== b.get(name))
    .map((name) => [name, a.get(name), b.get(name)]);
}
