import { expect, test, vi } from "vitest";
import { changedEntries, merged, own, patched, same } from "./records";

test("IDs that objects inherit are ordinary IDs", () => {
  expect(own({}, "constructor")).toBeUndefined();
  const rules = changedEntries<{ action?: string }>({}, ["__proto__"], { action: "keep" });
  expect(JSON.stringify(rules)).toBe('{"__proto__":{"action":"keep"}}');
});

test("an entry goes when its last key does", () => {
  expect(changedEntries<{ a?: number }>({ P1: { a: 1 } }, ["P1"], { a: undefined })).toEqual({});
});

test("null, which lifts a limit, differs from a missing key", () => {
  expect(same({ limit: null }, {})).toBe(false);
  expect(same({ a: 1, b: undefined }, { a: 1 })).toBe(true);
});

test("a patch merges objects, replaces lists and keeps null", () => {
  const base = { junctions: { J1: { min: 20, max: 70 } }, catalog: [1] };
  expect(patched(base, { junctions: { J1: { min: null }, J2: { min: 5 } }, catalog: [1, 2] })).toEqual({
    junctions: { J1: { min: null, max: 70 }, J2: { min: 5 } },
    catalog: [1, 2],
  });
});

test("a merge keeps the changes of both sides, removals included", () => {
  const clash = vi.fn();
  const base: object = { low: 0.5, pipes: { P1: "keep" } };
  const mine = { low: 0.6, pipes: { P1: "keep", P2: "keep" } };
  expect(merged(base, mine, { low: 0.5, pipes: { Main: "keep" } }, clash)).toEqual({
    low: 0.6,
    pipes: { P2: "keep", Main: "keep" },
  });
  expect(clash).not.toHaveBeenCalled();
});

test("a merge says when both sides changed one value", () => {
  const clash = vi.fn();
  expect(merged({ low: 0.5 }, { low: 0.6 }, { low: 0.7 }, clash)).toEqual({ low: 0.6 });
  expect(clash).toHaveBeenCalledOnce();
});
