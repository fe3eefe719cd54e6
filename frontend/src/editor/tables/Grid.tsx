import { defaultRangeExtractor, type Range as Rows, useVirtualizer } from "@tanstack/react-virtual";
import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  useCallback,
  useId,
  useMemo,
  useRef,
  useState,
} from "react";
import type { Selection } from "@/map/selection";
import { typedText } from "../properties/property";
import { chordOf } from "../shortcuts/keys";
import { CellEditor } from "./CellEditor";
import { type Cell, copied, type Entry, filled, type Range, type Table } from "./cells";
import { toClipboard } from "./clipboard";
import { CellText, classOf, GridHead, ROW_PX, widthOf } from "./GridParts";
import type { Sort } from "./rows";
import { useClipboard } from "./useClipboard";
import { stepFor, useCursor } from "./useCursor";

interface Props extends Table {
  label: string;
  space: keyof Selection;
  editable: boolean;
  /** Rows that set the columns’ widths, whatever the order and filter. */
  sample: readonly string[];
  sort: Sort | null;
  onSort: (label: string) => void;
  /** Returns why the entry is refused, if it is. */
  onEnter: (entry: Entry) => string | undefined;
  onFill: (entries: Entry[]) => void;
  onPaste: (range: Range, text: string) => void;
  /** True when the user starts to work in the cells, and false when the focus leaves them. */
  onWorking: (working: boolean) => void;
}

/** A table that works like a spreadsheet. Only the rows in view exist. */
export function Grid(props: Props) {
  const { ids, columns, editable, sample } = props;
  const gridId = useId();
  const box = useRef<HTMLDivElement>(null);
  const [editing, setEditing] = useState<{ typed?: string } | null>(null);
  const widths = useMemo(() => columns.map((property) => widthOf(property, sample)), [columns, sample]);

  const reveal = ({ row, column }: Cell) => {
    const view = box.current!;
    const left = widths.slice(0, column).reduce((sum, width) => sum + width, 0);
    view.scrollTop = Math.min(row * ROW_PX, Math.max(view.scrollTop, (row + 2) * ROW_PX - view.clientHeight));
    view.scrollLeft = Math.min(
      left - widths[0]!,
      Math.max(view.scrollLeft, left + widths[column]! - view.clientWidth),
    );
  };
  const { cursor, far, range, selected, span, moveTo, toggle } = useCursor(props, props.space, reveal);
  const rows = useVirtualizer({
    count: ids.length,
    getScrollElement: () => box.current,
    estimateSize: () => ROW_PX,
    paddingStart: ROW_PX,
    scrollPaddingStart: ROW_PX,
    // The cursor's row stays when it is scrolled away, and with it any typing.
    rangeExtractor: useCallback(
      (inView: Rows) => [...new Set([...defaultRangeExtractor(inView), cursor.row])].sort((a, b) => a - b),
      [cursor.row],
    ),
    overscan: 6,
    useFlushSync: false,
  });
  useClipboard(
    box,
    () => toClipboard(copied(props, range)),
    (text) => props.onPaste(range, text),
  );

  const edit = (typed?: string) => {
    if (!editable || !columns[cursor.column]?.set) return;
    reveal(cursor);
    setEditing({ typed });
  };
  const afterEditing = (event?: KeyboardEvent) => {
    setEditing(null);
    if (!event) return;
    box.current!.focus();
    const step = event.shiftKey || event.key === "ArrowUp" ? -1 : 1;
    if (event.key === "Tab") moveTo({ ...cursor, column: cursor.column + step });
    else if (event.key !== "Escape") moveTo({ ...cursor, row: cursor.row + step });
  };

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.target !== box.current || ids.length === 0) return;
    const chord = chordOf(event);
    const to = stepFor(
      event,
      event.shiftKey ? far : cursor,
      Math.floor(box.current.clientHeight / ROW_PX) - 1,
    );
    props.onWorking(true);
    if (to) moveTo(to, event.shiftKey);
    else if (chord === "Enter" || chord === "F2") edit();
    else if (chord === "Control+A") span({ row: 0, column: 0 }, { row: Infinity, column: Infinity });
    else if (chord === "Control+ ") span({ ...cursor, row: 0 }, { ...far, row: Infinity });
    else if (chord === "Control+D")
      props.onFill(filled(props, range, (property) => typedText(property, ids[range.top]!)));
    // In the ID column, Delete is left to delete the elements.
    else if ((chord === "Delete" && range.left > 0) || chord === "Backspace") edit("");
    else if (event.key.length === 1 && !chord.startsWith("Control") && editable) edit(event.key);
    else return;
    event.preventDefault();
  };

  const onMouseDown = (event: MouseEvent, cell: Cell) => {
    if (event.button !== 0 || (event.target as Element).closest(".cell-editor")) return;
    // Taking the focus first enters what is being typed, before the cursor leaves its cell.
    box.current!.focus();
    props.onWorking(true);
    if (event.ctrlKey || event.metaKey) toggle(cell);
    else span(event.shiftKey ? cursor : cell, cell);
  };

  const renderCell = (row: number, column: number) => {
    const [id, property] = [ids[row]!, columns[column]!];
    const here = row === cursor.row && column === cursor.column;
    const ranged = row >= range.top && row <= range.bottom && column >= range.left && column <= range.right;
    return (
      <div
        key={property.label}
        id={here ? `${gridId}-cursor` : undefined}
        role={column === 0 ? "rowheader" : "gridcell"}
        className={`${classOf(property)}${here ? " cursor" : ranged ? " ranged" : ""}`}
        aria-readonly={!editable || !property.set}
        onMouseDown={(event) => onMouseDown(event, { row, column })}
        onMouseEnter={({ buttons }) =>
          buttons === 1 && document.activeElement === box.current && span(cursor, { row, column })
        }
        onDoubleClick={() => editing || edit()}
      >
        {here && editing ? (
          <CellEditor
            label={`${property.label} of ${id}`}
            property={property}
            start={editing.typed ?? typedText(property, id)}
            typing={editing.typed !== undefined}
            onEnter={(text) => props.onEnter({ id, property, text })}
            onDone={afterEditing}
          />
        ) : (
          <CellText property={property} id={id} />
        )}
      </div>
    );
  };

  const style = {
    "--columns": widths.map((width) => `minmax(${width}px, ${width}fr)`).join(" "),
  } as CSSProperties;
  return (
    <div
      ref={box}
      className="grid"
      role="grid"
      tabIndex={0}
      style={style}
      aria-label={props.label}
      aria-rowcount={ids.length + 1}
      aria-multiselectable
      aria-activedescendant={ids.length > 0 ? `${gridId}-cursor` : undefined}
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget, relatedTarget }) =>
        currentTarget.contains(relatedTarget) || props.onWorking(false)
      }
    >
      <div role="rowgroup" className="grid-body" style={{ height: rows.getTotalSize() }}>
        <GridHead columns={columns} sort={props.sort} onSort={props.onSort} />
        {rows.getVirtualItems().map(({ index: row, start }) => (
          <div
            key={row}
            className="grid-row"
            role="row"
            aria-rowindex={row + 2}
            aria-selected={selected.has(ids[row]!)}
            style={{ top: start }}
          >
            {columns.map((_, column) => renderCell(row, column))}
          </div>
        ))}
      </div>
    </div>
  );
}
