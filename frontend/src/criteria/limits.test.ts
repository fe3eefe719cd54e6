import { expect, test } from "vitest";
import type { Criteria } from "@/api/types";
import { judgePipe, pressureBand } from "./limits";
import { grouped, withAction } from "./rules/changes";

const criteria: Criteria = {
  catalog: [
    { name: "small", diameter_mm: 100, cost_per_m: 1 },
    { name: "large", diameter_mm: 200, cost_per_m: 2, max_velocity_m_s: 2.5 },
  ],
  min_velocity_m_s: 0.5,
  max_velocity_m_s: 2,
  min_pressure_m: 20,
  pipes: { own: { max_velocity_m_s: 3 }, old: { action: "keep" }, wide: { sizes: ["large"] } },
  junctions: { high: { min_pressure_m: 28 } },
};

test("the case wins over the pipe, the pipe over the size, and the size over the rest", () => {
  const high = (pipe: string, bore: number, loadCase = {}) =>
    judgePipe(criteria, loadCase, pipe, bore, 1).band.high;
  expect([
    high("own", 200, { max_velocity_m_s: null }),
    high("own", 200),
    high("any", 200),
    high("any", 100),
  ]).toEqual([null, 3, 2.5, 2]);
});

test("a miss of 0.1 mm/s is allowed", () => {
  const status = (velocity: number) => judgePipe(criteria, {}, "any", 100, velocity).status;
  expect([0.4998, 0.49995, 2.00005, 2.0002].map(status)).toEqual(["low", "ok", "ok", "high"]);
});

test("the minimum is waived for a kept pipe, and on request at the smallest allowed size", () => {
  const waiving: Criteria = { ...criteria, min_velocity_rule: "waive_smallest" };
  const slow = (given: Criteria, pipe: string, bore: number) => judgePipe(given, {}, pipe, bore, 0.1).status;
  expect([slow(criteria, "old", 200), slow(waiving, "any", 100), slow(waiving, "wide", 200)]).toEqual([
    "waived",
    "waived",
    "waived",
  ]);
  expect([slow(criteria, "any", 100), slow(waiving, "any", 200)]).toEqual(["low", "low"]);
});

test("a junction without demand is exempt from the general limit, but not from its own", () => {
  const atDemand: Criteria = { ...criteria, pressure_at: "demand" };
  expect(pressureBand(atDemand, { min_pressure_m: 14 }, "any", false).low).toBeNull();
  expect(pressureBand(atDemand, { min_pressure_m: 14 }, "high", false).low).toBe(28);
  expect(pressureBand(atDemand, { min_pressure_m: 14 }, "high", true).low).toBe(14);
});

test("keeping a pipe drops its sizes and takes it out of its group", () => {
  const kept = withAction(grouped(criteria, ["wide", "own"]), ["wide"], "keep");
  expect([kept.pipes?.wide, kept.groups]).toEqual([{ action: "keep" }, []]);
});
