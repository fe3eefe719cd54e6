import { expect, test } from "vitest";
import { duration, fixed, money, parseNumber, plainNumber } from "./format";
import { glossed } from "./glossed";
import { fileUnits, show, unitsFor } from "./units";

test.each([
  ["1.5", 1.5],
  [" 0,5 ", 0.5],
  ["0,125", 0.125],
  ["−2e1", -20],
])("%j reads as %d", (text, value) => expect(parseNumber(text)).toBe(value));

test.each(["", "abc", "1,500", "1.2.3", "0x10", "1e999"])("%j is not a number", (text) =>
  expect(parseNumber(text)).toBeNaN(),
);

test("numbers lose their round-off but none of their whole digits", () => {
  expect(plainNumber(304.8 / 25.4)).toBe("12");
  expect(plainNumber(2147483647)).toBe("2147483647");
  expect(fixed(-0.001, 2)).toBe("0.00");
});

test("a currency code stands apart from the amount, and a sign does not", () => {
  expect([money(1984000.4, "€"), money(-12, "CHF"), money(5)]).toEqual(["€1,984,000", "−CHF\u00a012", "5"]);
});

test("durations use at most two units", () => {
  expect([0.44, 59.7, 61, 3725].map(duration)).toEqual(["0.4 s", "1 min", "1 min 1 s", "1 h 2 min"]);
});

test("a file keeps its own flow unit, and takes the other system's usual one", () => {
  expect([unitsFor("CMH").flow.label, unitsFor("CMH", "us").flow.label]).toEqual(["m³/h", "gpm"]);
  expect(show(28.317, unitsFor("GPM").flow)).toBe("448.8\u00a0gpm");
  expect(show(30.48, unitsFor("GPM").pressure)).toBe("43.33\u00a0psi");
});

test("a message in SI gains US equivalents, and its IDs and prices gain nothing", () => {
  const us = unitsFor("GPM");
  const message = "Pipe P-2 needs 1,524 mm at 90 per m for 3.048 m/s, 5 m/km and 30.48 m.";
  expect(glossed(message, us, us.length).replaceAll("\u00a0", " ")).toBe(
    "Pipe P-2 needs 1,524 mm (60 in) at 90 per m for 3.048 m/s (10 ft/s), 5 m/km and 30.48 m (100 ft).",
  );
  expect(glossed(message, unitsFor("LPS"), us.length)).toBe(message);
});

test("pressure is in the file's unit until the system is switched", () => {
  expect(show(30.48, fileUnits("LPS", "KPA", 1).pressure)).toBe("298.8\u00a0kPa");
  expect(show(30.48, fileUnits("LPS", "KPA", 2, "us").pressure)).toBe("86.66\u00a0psi");
});
