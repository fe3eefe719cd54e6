import { count } from "@/units/format";
import type { Edit } from "../edits";
import { headingOf, parsed, type Property, typedText, type Value } from "../properties/property";
import { inert, revived } from "./clipboard";

/** The rows and columns on show. The first column is the ID. */
export interface Table {
  ids: readonly string[];
  columns: readonly Property[];
}

export interface Cell {
  row: number;
  column: number;
}

/** Both ends are included. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Entry {
  id: string;
  property: Property;
  text: string;
}

export function rangeOf(a: Cell, b: Cell): Range {
  const [top, bottom] = [Math.min(a.row, b.row), Math.max(a.row, b.row)];
  return { top, bottom, left: Math.min(a.column, b.column), right: Math.max(a.column, b.column) };
}

function within({ ids, columns }: Table, { top, left, bottom, right }: Range): Table {
  return { ids: ids.slice(top, bottom + 1), columns: columns.slice(left, right + 1) };
}

/** A range's text, or the whole table's under its headings. */
export function copied(table: Table, range?: Range): string[][] {
  const { ids, columns } = range ? within(table, range) : table;
  const text = (id: string, property: Property) =>
    property.unit ? typedText(property, id) : inert(typedText(property, id));
  const rows = ids.map((id) => columns.map((property) => text(id, property)));
  return range ? rows : [columns.map(headingOf), ...rows];
}

/** Each cell of a range, with the text that `textFor` gives its column. */
export function filled(table: Table, range: Range, textFor: (property: Property) => string): Entry[] {
  const { ids, columns } = within(table, range);
  return ids.flatMap((id) => columns.map((property) => ({ id, property, text: textFor(property) })));
}

function headedBy(heading: string, columns: Table["columns"]): Property | undefined {
  const wanted = heading.trim().toLowerCase();
  const exact = columns.find((property) =>
    [headingOf(property), property.label].some((name) => name.toLowerCase() === wanted),
  );
  const otherUnit = columns.find(({ label, set }) => set && wanted.startsWith(`${label.toLowerCase()} (`));
  if (!exact && otherUnit)
    throw new Error(`“${heading.trim()}” is in other units than the table’s “${headingOf(otherUnit)}”.`);
  return exact;
}

/**
 * Where pasted cells go. A first row of headings chooses the columns, a column of IDs chooses the rows,
 * and a single value fills the range. Otherwise they go in from the range's corner.
 */
export function pasted(
  table: Table,
  range: Range,
  block: string[][],
  exists: (id: string) => boolean,
): Entry[] {
  const [first = []] = block;
  if (block.length === 1 && first.length === 1) return filled(table, range, () => revived(first[0]!));
  const byHeading = first.map((heading) => headedBy(heading, table.columns));
  const headed = byHeading[0] !== undefined || byHeading.filter(Boolean).length > 1;
  const rows = headed ? block.slice(1) : block;
  const columns = headed ? byHeading : table.columns.slice(range.left);
  const key = columns.indexOf(table.columns[0]);
  const room = table.ids.length - range.top;
  if (key < 0 && rows.length > room)
    throw new Error(
      `The clipboard has ${count(rows.length, "row")}, and the table has ${room} from here down.`,
    );
  if (!headed && first.length > columns.length)
    throw new Error(
      `The clipboard has ${count(first.length, "column")}, and the table has ${columns.length} from here on.`,
    );
  return rows.flatMap((row, index) => {
    if (row.every((text) => text.trim() === "")) return [];
    const id = key < 0 ? table.ids[range.top + index]! : revived(row[key] ?? "").trim();
    if (!exists(id)) throw new Error(`Row ${index + 1} names “${id}”, which is not in this table.`);
    return row.flatMap((text, column) => {
      const property = columns[column];
      const blank = text.trim() === "" && property?.unit;
      return !property || column === key || blank ? [] : [{ id, property, text: revived(text) }];
    });
  });
}

/**
 * The edits for the entries that differ from what the table shows, so that pasting back an untouched
 * cell leaves the file's own digits alone. Throws at the first entry that does not fit.
 */
export function editsFor(entries: Entry[]): { edits: Edit[]; changed: Entry[] } {
  const groups = new Map<Property, Map<Value, string[]>>();
  // A drawn length that comes back with the rest of its row was not typed, so it stays drawn.
  const oneColumn = entries.every(({ property }) => property === entries[0]!.property);
  const changed = entries.filter(({ id, property, text }) => {
    if (!property.set || (property.unique && entries.length > 1)) return false;
    const same = text.trim() === typedText(property, id);
    if (same && !(oneColumn && property.follows?.(id))) return false;
    const reading = parsed(property, id, text);
    if ("error" in reading)
      throw new Error(entries.length > 1 ? `${property.label} of ${id}: ${reading.error}` : reading.error);
    const byValue = groups.get(property) ?? groups.set(property, new Map()).get(property)!;
    (byValue.get(reading.value) ?? byValue.set(reading.value, []).get(reading.value)!).push(id);
    return true;
  });
  const edits = [...groups].flatMap(([property, byValue]) =>
    [...byValue].flatMap(([value, ids]) => property.set!(ids, value)),
  );
  return { edits, changed };
}
