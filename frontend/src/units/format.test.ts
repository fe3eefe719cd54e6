import { expect, test } from "vitest";
import { duration, fixed, money, parseNumber, plainNumber } from "./format";
import { show, unitsFor } from "./units";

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
