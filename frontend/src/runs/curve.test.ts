import { expect, test } from "vitest";
import { costCurve, stageStretches } from "./curve";

const events = [
  { seconds: 0.1, stage: "tpsvr", best_cost: null },
  { seconds: 1, stage: "tpsvr", best_cost: 900 },
  { seconds: 2, stage: "flows", best_cost: 800 },
  { seconds: 1.9, stage: "flows", best_cost: 700 },
  { seconds: 3, stage: "sizes", best_cost: 700 },
] as const;

test("the curve starts at the first feasible design and never goes back in time", () => {
  expect(costCurve([...events], null)).toEqual({ x: [1, 2, 3], y: [900, 700, 700] });
});

test("stages cover the run without gaps", () => {
  expect(stageStretches([...events])).toMatchObject([
    { from: 0, to: 2, label: "TPSVR" },
    { from: 2, to: 3, label: "Refining flows" },
    { from: 3, to: 3, label: "Refining sizes" },
  ]);
});
