type Press = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">;

/** A key press as the actions spell it: "Control+Shift+Z", "P", "?". */
export function chordOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: Press): string {
  // On a Cyrillic or Greek keyboard, a shortcut is the key in the Latin letter's place.
  const foreign = /^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) && code.startsWith("Key");
  const name = foreign ? code.slice(3) : key.length === 1 ? key.toUpperCase() : key;
  // Which symbols and digits need Shift depends on the keyboard.
  const shifted = shiftKey && /^[A-Z]/.test(name);
  return [(ctrlKey || metaKey) && "Control", altKey && "Alt", shifted && "Shift", name]
    .filter(Boolean)
    .join("+");
}
