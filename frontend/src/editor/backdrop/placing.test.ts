import { expect, test } from "vitest";
import { carried, fitted, matched } from "./placing";

test("scaling keeps the first point where it is", () => {
  expect(carried([0, 0, 100, 50], [20, 10], [20, 10], 2)).toEqual([-20, -10, 180, 90]);
});

test("matching brings two points of the image onto two of the map", () => {
  expect(
    matched(
      [0, 0, 10, 10],
      [
        [0, 0],
        [10, 10],
      ],
      [
        [100, 200],
        [130, 230],
      ],
    ),
  ).toEqual([100, 200, 130, 230]);
});

test("a new image keeps its shape", () => {
  expect(fitted([0, 0, 100, 100], 400, 200)).toEqual([5, 27.5, 95, 72.5]);
});
