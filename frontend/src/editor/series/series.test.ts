import { expect, test } from "vitest";
import { type Axes, objectionToCurve, pumpLine } from "./curves";
import { ramped, readFactors } from "./factors";

test.each(["0.5 1.5 2", "0,5\t1,5\t2", "0.5, 1.5, 2", "0.5,1.5,2", "0,5; 1,5; 2", "0.5\r\n1.5\r\n2\r\n"])(
  "%j is three factors",
  (text) => expect(readFactors(text)).toEqual({ factors: [0.5, 1.5, 2] }),
);

test("a word among the factors is named", () => {
  expect(readFactors("1 two")).toEqual({ error: "Factor 2, “two”, is not a number." });
});

test("one design point gives EPANET's curve: a third more head at no flow, and none at twice the flow", () => {
  const line = pumpLine([[10, 30]]);
  expect([line[0], line[20], line[40]].flat()).toEqual(
    [0, 40, 10, 30, 20, 0].map((n): unknown => expect.closeTo(n)),
  );
});

test("a pump's head must fall as its flow rises", () => {
  const axes = [{ name: "Flow" }, { name: "Head" }] as Axes;
  expect(
    objectionToCurve(
      [
        [0, 30],
        [5, 31],
      ],
      "pump",
      axes,
    ),
  ).toBe("Head must fall from point 1 to point 2.");
  expect(
    objectionToCurve(
      [
        [0, 30],
        [5, 31],
      ],
      "tank",
      axes,
    ),
  ).toBeNull();
});

test("a drag sets every period that it passes, and none outside the pattern", () => {
  expect(ramped([1, 1, 1, 1], [4, 3], [1, 0])).toEqual([1, 0, 1, 2]);
});
