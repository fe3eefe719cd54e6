import { expect, test, vi } from "vitest";
import { unitsFor } from "@/units/units";
import { buildModel } from "@/workspace/model";
import { preview } from "../preview/preview";
import { SHEETS } from "../properties/sheets";
import { SMALL } from "../testing";
import { copied, editsFor, pasted } from "./cells";
import { fromClipboard, toClipboard } from "./clipboard";
import { matcher, sorted } from "./rows";

vi.hoisted(() => vi.stubGlobal("window", { localStorage: { getItem: () => null } }));

function pipes(drawing = SMALL, system: "si" | "us" = "si") {
  const subject = {
    model: buildModel(drawing),
    units: unitsFor("LPS", system),
    results: undefined,
    editable: true,
  };
  const { id, main, results, more } = SHEETS.pipe(subject, []);
  return { ids: ["P1", "P2"], columns: [id, ...main, ...results, ...more] };
}

function paste(text: string, column: number, table = pipes(), bottom = 0) {
  const range = { top: 0, bottom, left: column, right: column };
  return editsFor(pasted(table, range, fromClipboard(text), (id) => table.ids.includes(id))).edits;
}

test("cells with tabs, quotes and line breaks survive the clipboard", () => {
  const rows = [
    ['6" main', "a\tb", ""],
    ["", "two\nlines", '"'],
  ];
  expect(fromClipboard(toClipboard(rows))).toEqual(rows);
  expect(fromClipboard("1\r\n\r\n2\r\n")).toEqual([["1"], [""], ["2"]]);
});

test("a column goes in from the cursor, and one value fills the range", () => {
  expect(paste("150\n90,5\n", 2)).toEqual([
    { op: "set_pipes", ids: ["P1"], diameter_mm: 150 },
    { op: "set_pipes", ids: ["P2"], diameter_mm: 90.5 },
  ]);
  expect(paste("6", 2, pipes(SMALL, "us"), 1)).toEqual([
    { op: "set_pipes", ids: ["P1", "P2"], diameter_mm: expect.closeTo(152.4) as number },
  ]);
});

test("headings choose the columns, and IDs the rows", () => {
  expect(paste("ID\tNotes\tStatus\nP2\told\tcheck valve\n", 3)).toEqual([
    { op: "set_pipes", ids: ["P2"], status: "check_valve" },
  ]);
});

test.each(["si", "us"] as const)("a table pasted back changes nothing, in %s units", (system) => {
  const table = pipes(preview(SMALL, [{ op: "set_pipes", ids: ["P1"], description: "=1+1" }]), system);
  const text = toClipboard(copied(table));
  expect(text).toContain("\t'=1+1");
  expect(paste(text, 0, table)).toEqual([]);
});

test("typing a drawn length fixes it, even at the same value", () => {
  expect(paste("100", 1)).toEqual([{ op: "set_pipes", ids: ["P1"], length_m: 100 }]);
});

test.each([
  ["1\n2\n3", 2, "The clipboard has 3 rows, and the table has 2 from here down."],
  ["100\n0", 2, "Diameter of P2: Must be above 0."],
  ["1,500", 1, "without a thousands separator"],
  ["P9\t100", 0, "Row 1 names “P9”"],
  ["ID\tDiameter (in)\nP1\t6", 0, "“Diameter (in)” is in other units"],
  ["nowhere", 8, "There is no node “nowhere”."],
])("pasting %j is refused with its place and cause", (text, column, message) => {
  expect(() => paste(text, column)).toThrow(message);
});

test("a filter compares in the units on show, or looks for text", () => {
  const { ids, columns } = pipes(SMALL, "us");
  const kept = (filter: string) => ids.filter(matcher(filter, columns));
  expect([kept("diam < 4"), kept("length>=3280"), kept("p1"), kept("diam >")]).toEqual([
    ["P2"],
    ["P2"],
    ["P1"],
    ids,
  ]);
});

test("IDs sort by their numbers", () => {
  expect(sorted([0, 1, 2], ["P10", "P9", "P1"], pipes().columns[0]!, false)).toEqual([2, 1, 0]);
});
