import { expect, test } from "vitest";
import { chordOf } from "./keys";

const plain = { ctrlKey: false, metaKey: false, shiftKey: false, altKey: false };

test.each([
  [{ key: "z", code: "KeyZ", metaKey: true, shiftKey: true }, "Control+Shift+Z"],
  [{ key: "z", code: "KeyY", ctrlKey: true }, "Control+Z"],
  [{ key: "я", code: "KeyZ", ctrlKey: true }, "Control+Z"],
  [{ key: "/", code: "Digit7", shiftKey: true }, "/"],
])("%j is %s on any keyboard", (press, chord) => {
  expect(chordOf({ ...plain, ...press })).toBe(chord);
});
