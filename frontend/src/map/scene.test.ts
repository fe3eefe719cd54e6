import { expect, test } from "vitest";
import { Scene } from "./scene";

const scene = new Scene(
  [
    { id: "1", kind: "reservoir", x: 0, y: 0 },
    { id: "2", kind: "junction", x: 100, y: 100 },
  ],
  [
    { id: "1", kind: "pipe", start: "1", end: "2", vertices: [[100, 0]] },
    { id: "loose", kind: "pipe", start: "1", end: "nowhere" },
  ],
);

test("a pipe is picked along its bends, and a node before its pipe", () => {
  expect(scene.pick([50, 3], 1)).toEqual({ type: "link", id: "1" });
  expect(scene.pick([3, 0], 1)).toEqual({ type: "node", id: "1" });
  expect(scene.pick([50, 50], 1)).toBeNull();
});

test("a link with a missing end is not drawn", () => {
  expect([...scene.links.keys()]).toEqual(["1"]);
  expect([scene.extent, scene.spacing]).toEqual([[0, 0, 100, 100], 200]);
});
