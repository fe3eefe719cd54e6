import { expect, test } from "vitest";
import { buildModel } from "@/workspace/model";
import { Plan } from "../drawing/Plan";
import { freshIds, objectionToId } from "../edits";
import { SMALL } from "../testing";
import { preview } from "./preview";

const lengths = ({ pipes }: typeof SMALL) =>
  Object.fromEntries(pipes.map(({ id, length_m }) => [id, length_m]));

test("a drawn length follows a move, and a typed one stays", () => {
  const moved = preview(SMALL, [{ op: "move_nodes", positions: { A: [30, 40] } }]);
  expect(lengths(moved)).toEqual({ P1: 50, P2: 1000 });
  expect(lengths(SMALL)).toEqual({ P1: 100, P2: 1000 });
});

test("a split shares the length and the bends, and interpolates the ground", () => {
  const split = preview(SMALL, [{ op: "split_pipe", pipe: "P2", at: [150, 0], node: "C", new_pipe: "P3" }]);
  expect(lengths(split)).toEqual({ P1: 100, P2: 250, P3: 750 });
  expect(split.vertices).toEqual({ P3: [[200, 0]] });
  expect(split.junctions.at(-1)).toMatchObject({ id: "C", elevation_m: 15 });
  expect(split.pipes.at(-1)).toMatchObject({ start: "C", end: "B", diameter_mm: 80 });
});

test("links follow a renamed node, even to a name that objects inherit", () => {
  const renamed = preview(SMALL, [{ op: "rename", kind: "node", id: "A", new_id: "__proto__" }]);
  expect(renamed.junctions.map(({ id }) => id)).toEqual(["__proto__", "B"]);
  expect(buildModel(renamed).scene.links.get("P1")?.points.at(-1)).toEqual([100, 0]);
});

test("a deleted node takes its links", () => {
  const { pipes, vertices } = preview(SMALL, [{ op: "delete", nodes: ["B"] }]);
  expect([pipes.map(({ id }) => id), vertices]).toEqual([["P1"], {}]);
});

test.each([
  [120, 180],
  [180, 120],
])("a pipe from %d to %d along another cuts the right parts", (from, to) => {
  const plan = new Plan(buildModel(SMALL));
  plan.addLink("pipe", { at: [from, 0], pipe: "P2" }, { at: [to, 0], pipe: "P2" }, []);
  const parts = preview(SMALL, plan.edits).pipes.slice(1, -1);
  expect(parts.map(({ length_m }) => length_m).sort((a, b) => a - b)).toEqual([100, 300, 600]);
});

test("a new junction starts at the nearest one's elevation, and a new pipe at its neighbour's size", () => {
  const plan = new Plan(buildModel(SMALL));
  plan.addLink("pipe", { at: [200, 100], node: "B" }, { at: [250, 100] }, []);
  expect(plan.edits).toMatchObject([
    { id: "J1", elevation_m: 30 },
    { id: "P3", end: "J1", diameter_mm: 80 },
  ]);
});

test("new IDs go on from the highest", () => {
  const next = freshIds(["P1", "P7", "PU9", "P-20", "12"], "P");
  expect([next(), next()]).toEqual(["P8", "P9"]);
});

test.each(["", "a b", "a;b", '"', "[x", "*", "all", "é".repeat(16), "taken"])(
  "the ID %j is refused",
  (id) => {
    expect(objectionToId(id, (name) => name === "taken")).not.toBeNull();
  },
);
