import { ArrowDown, ArrowUp } from "lucide-react";
import { type Property, shownText } from "../properties/property";
import type { Sort } from "./rows";

export const ROW_PX = 26;

/** Room for the heading and for the texts of some rows, in pixels. */
export function widthOf(property: Property, sample: readonly string[]): number {
  const { label, unit, flag } = property;
  const heading = 6.6 * label.length + 6 * (unit?.label.length ?? 0) + 34;
  const longest = unit ? 0 : Math.max(...sample.map((id) => shownText(property, id).length));
  return Math.round(Math.max(heading, Math.min(280, 8 * longest + 20), flag ? 100 : 84));
}

export const classOf = ({ unit, set }: Property) => `cell${unit ? " numeric" : ""}${set ? "" : " result"}`;

interface HeadProps {
  columns: readonly Property[];
  sort: Sort | null;
  onSort: (label: string) => void;
}

export function GridHead({ columns, sort, onSort }: HeadProps) {
  return (
    <div className="grid-row grid-head" role="row" aria-rowindex={1}>
      {columns.map((property) => {
        const { label, unit } = property;
        const order = sort?.label === label ? (sort.descending ? "descending" : "ascending") : undefined;
        return (
          <div key={label} className={classOf(property)} role="columnheader" aria-sort={order}>
            <button type="button" title="Sort" onClick={() => onSort(label)}>
              {order && (order === "ascending" ? <ArrowUp /> : <ArrowDown />)}
              {label} {unit?.label && <span>{unit.label}</span>}
            </button>
          </div>
        );
      })}
    </div>
  );
}

export function CellText({ property, id }: { property: Property; id: string }) {
  const flag = property.flag?.(id);
  const follows = property.follows?.(id);
  const text = shownText(property, id);
  const title = follows ? "Follows the drawing" : text.length > 10 ? text : undefined;
  return (
    <>
      {flag && (
        <span
          className="flag"
          role="img"
          aria-label={flag.label}
          title={flag.label}
          style={{ background: flag.colour }}
        />
      )}
      <span className={follows ? "clip drawn" : "clip"} title={title}>
        {text}
      </span>
    </>
  );
}
