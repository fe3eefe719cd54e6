import { Select } from "@/ui/fields";
import { useEditor } from "../context";
import { EntryField } from "../properties/EntryField";
import { parsed, type Property, typedText } from "../properties/property";
import { changeLabel, type Kind } from "../properties/sheets";

// No ID holds a space.
const MIXED = "mixed values";

export interface Chosen {
  kind: Kind;
  ids: string[];
}

export function isMixed(property: Property, ids: string[]): boolean {
  const first = property.get(ids[0]!);
  return ids.some((id) => property.get(id) !== first);
}

/** One property of one element, or of many at once. */
export function PropertyField({
  kind,
  ids,
  property,
  bare,
}: Chosen & { property: Property; bare?: boolean }) {
  const editor = useEditor();
  const { label, unit, options } = property;
  const mixed = isMixed(property, ids);
  const shown = mixed ? "" : typedText(property, ids[0]!);

  const enter = (text: string) => {
    const blank = text.trim() === "" && (mixed || (unit && shown === ""));
    if (blank || (!mixed && text.trim() === shown && !ids.some((id) => property.follows?.(id)))) return;
    const readings = (property.objection ? ids : ids.slice(0, 1)).map((id) => parsed(property, id, text));
    const reading = readings.find((each) => "error" in each) ?? readings[0]!;
    if ("error" in reading) return reading.error;
    editor.edit(changeLabel(kind, ids, property), property.set!(ids, reading.value));
  };

  if (options) {
    return (
      <Select
        label={label}
        value={mixed ? MIXED : String(property.get(ids[0]!))}
        options={mixed ? [[MIXED, "Mixed"], ...options] : options}
        onChange={(value) => editor.edit(changeLabel(kind, ids, property), property.set!(ids, value))}
      />
    );
  }
  return (
    <EntryField
      label={label}
      bare={bare}
      value={shown}
      placeholder={mixed ? "Mixed" : unit && "None"}
      suffix={unit?.label}
      numeric={Boolean(unit)}
      onEnter={enter}
    />
  );
}
