// Criteria are JSON objects keyed by the user's IDs, where a missing key and a null mean different things.
type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A record's own entry: a pipe may well be called "constructor". */
export function own<T>(record: Record<string, T> | undefined, id: string): T | undefined {
  return record && Object.hasOwn(record, id) ? record[id] : undefined;
}

/** A copy with the changes made; a key changed to undefined is left out. */
export function changed<T extends object>(base: T, changes: Partial<T>): T {
  return Object.fromEntries(
    Object.entries({ ...base, ...changes }).filter(([, value]) => value !== undefined),
  ) as T;
}

/** Changes the entries of several IDs, and drops those that end up empty. */
export function changedEntries<T extends object>(
  record: Record<string, T> | undefined,
  ids: Iterable<string>,
  changes: Partial<T> | ((entry: T) => Partial<T>),
): Record<string, T> {
  const entries = new Map(Object.entries(record ?? {}));
  for (const id of ids) {
    const before = entries.get(id) ?? ({} as T);
    const after = changed(before, typeof changes === "function" ? changes(before) : changes);
    if (Object.keys(after).length) entries.set(id, after);
    else entries.delete(id);
  }
  return Object.fromEntries(entries);
}

export function omit<T>(record: Record<string, T> | undefined, ids: Iterable<string>): Record<string, T> {
  const gone = new Set(ids);
  return Object.fromEntries(Object.entries(record ?? {}).filter(([id]) => !gone.has(id)));
}

export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => same(item, b[i]));
  if (!isObject(a) || !isObject(b)) return false;
  return [...Object.keys(a), ...Object.keys(b)].every((key) => same(own(a, key), own(b, key)));
}

/** Applies a remedy's patch: objects merge key by key, and anything else, null included, replaces. */
export function patched<T>(base: T, patch: unknown): T {
  if (!isObject(base) || !isObject(patch)) return patch as T;
  const merged = Object.entries(patch).map(([key, value]) => [key, patched(own(base, key), value)]);
  return { ...base, ...Object.fromEntries(merged) } as T;
}

/** Keeps what either side changed from a common base. Where both changed one value, mine stands. */
export function merged<T>(base: T, mine: T, theirs: T, onClash: () => void = () => {}): T {
  if (same(mine, base)) return theirs;
  if (same(theirs, base) || same(theirs, mine)) return mine;
  if (!isObject(mine) || !isObject(theirs)) {
    onClash();
    return mine;
  }
  const common: Json = isObject(base) ? base : {};
  const keys = new Set([...Object.keys(mine), ...Object.keys(theirs)]);
  const entries = [...keys].map((key) => [
    key,
    merged(own(common, key), own(mine, key), own(theirs, key), onClash),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as T;
}
