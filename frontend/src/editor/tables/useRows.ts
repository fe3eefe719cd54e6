import { useDeferredValue, useMemo, useState } from "react";
import { useSelection } from "@/map/selection";
import type { Property } from "../properties/property";
import { matcher, type Sort, sorted } from "./rows";

export type Showing = "all" | "selected" | "flagged";

/** The IDs of a table's rows, filtered and sorted. While `hold` is on, they keep their places as values change. */
export function useRows(all: readonly string[], columns: Property[], space: "nodes" | "links") {
  const [filter, setFilter] = useState("");
  const [showing, setShowing] = useState<Showing>("all");
  const [sort, setSort] = useState<Sort | null>(null);
  const [held, setHeld] = useState<{ places: number[]; total: number } | null>(null);
  const selected = useSelection((selection) => (showing === "selected" ? selection[space] : null));
  const wanted = useDeferredValue(filter);
  const kept = held?.total === all.length ? held.places : null;

  const places = useMemo(() => {
    if (kept) return kept;
    const matches = matcher(wanted, columns);
    const flagged = (id: string) => columns.some(({ flag }) => /(low|high)$/.test(flag?.(id)?.key ?? ""));
    const shown = (id: string) =>
      (selected?.has(id) ?? true) && (showing !== "flagged" || flagged(id)) && matches(id);
    const found = [...all.keys()].filter((place) => shown(all[place]!));
    const column = columns.find(({ label }) => label === sort?.label);
    return column && sort ? sorted(found, all, column, sort.descending) : found;
  }, [kept, all, columns, wanted, selected, showing, sort]);

  const sortBy = (label: string) => {
    setHeld(null);
    setSort(
      sort?.label !== label
        ? { label, descending: false }
        : sort.descending
          ? null
          : { label, descending: true },
    );
  };

  return {
    ids: useMemo(() => places.map((place) => all[place]!), [places, all]),
    hold: (on: boolean) => setHeld(on ? { places, total: all.length } : null),
    ...{ filter, setFilter, showing, setShowing, sort, sortBy },
  };
}
