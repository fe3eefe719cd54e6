import { type KeyboardEvent, useEffect, useEffectEvent, useRef, useState } from "react";
import { type Selection, select, useSelection } from "@/map/selection";
import { useWorkspace } from "@/workspace/context";
import { type Cell, rangeOf, type Table } from "./cells";

const CORNER = { row: 0, column: 0 };

/** Where a key takes the cursor, before the table's edges stop it. */
export function stepFor(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  { row, column }: Cell,
  page: number,
): Cell | undefined {
  const far = ctrlKey || metaKey ? Infinity : 1;
  return {
    ArrowUp: { row: row - far, column },
    ArrowDown: { row: row + far, column },
    ArrowLeft: { row, column: column - far },
    ArrowRight: { row, column: column + far },
    PageUp: { row: row - page, column },
    PageDown: { row: row + page, column },
    Home: { row: far > 1 ? 0 : row, column: 0 },
    End: { row: far > 1 ? far : row, column: Infinity },
  }[key];
}

/** A table's cursor and range. Their rows are the map's selection, and the cursor follows a selection made elsewhere. */
export function useCursor({ ids, columns }: Table, space: keyof Selection, reveal: (cell: Cell) => void) {
  const [ends, setEnds] = useState({ cursor: CORNER, far: CORNER });
  const { map } = useWorkspace();
  const made = useRef<Selection | null>(null);
  const inside = ({ row, column }: Cell) => ({
    row: Math.max(0, Math.min(ids.length - 1, row)),
    column: Math.max(0, Math.min(columns.length - 1, column)),
  });
  const [cursor, far] = [inside(ends.cursor), inside(ends.far)];

  const choose = (chosen: Iterable<string>) => {
    select({ [space]: chosen });
    made.current = useSelection.getState();
    map.panTo(map.scene.extentOf(made.current.nodes, made.current.links));
  };
  const span = (from: Cell, to: Cell) => {
    const { top, bottom } = rangeOf(inside(from), inside(to));
    setEnds({ cursor: inside(from), far: inside(to) });
    choose(ids.slice(top, bottom + 1));
  };

  const selection = useSelection();
  const follow = useEffectEvent((selected: ReadonlySet<string>) => {
    const row = selected.has(ids[cursor.row] ?? "") ? cursor.row : ids.findIndex((id) => selected.has(id));
    const cell = row < 0 ? cursor : { ...cursor, row };
    setEnds({ cursor: cell, far: cell });
    if (row >= 0) reveal(cell);
  });
  useEffect(() => {
    if (selection !== made.current) follow(selection[space]);
  }, [selection, space]);

  return {
    cursor,
    far,
    range: rangeOf(cursor, far),
    selected: selection[space],
    span,
    moveTo: (cell: Cell, extend = false) => {
      span(extend ? cursor : cell, cell);
      reveal(inside(cell));
    },
    toggle: (cell: Cell) => {
      const chosen = new Set(selection[space]);
      if (!chosen.delete(ids[cell.row]!)) chosen.add(ids[cell.row]!);
      setEnds({ cursor: cell, far: cell });
      choose(chosen);
    },
  };
}
