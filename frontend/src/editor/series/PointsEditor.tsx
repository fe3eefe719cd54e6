import "./series.css";
import { X } from "lucide-react";
import type { ClipboardEvent } from "react";
import { IconButton } from "@/ui/Button";
import { fromClipboard } from "../tables/clipboard";
import { axisTitle, CurveChart } from "./CurveChart";
import type { usePoints } from "./usePoints";

const BLANK = ["", ""];

/** A curve's points beside its chart. The last row is always empty, for the next point. */
export function PointsEditor({ curve }: { curve: ReturnType<typeof usePoints> }) {
  const { rows, setRows, axes } = curve;
  const paste = (event: ClipboardEvent, index: number) => {
    const block = fromClipboard(event.clipboardData.getData("text/plain"));
    if (block.some((row) => row.length !== 2)) return;
    event.preventDefault();
    setRows(rows.toSpliced(index, block.length, ...block));
  };
  return (
    <div className="points-editor">
      <div className="points">
        {axes.map((axis) => (
          <span key={axis.name} className="field-label clip">
            {axisTitle(axis)}
          </span>
        ))}
        <span />
        {[...rows, BLANK].map((row, index) => (
          <div key={index} className="point-row">
            {axes.map(({ name }, axis) => (
              <input
                key={name}
                className="input number"
                inputMode="decimal"
                autoComplete="off"
                aria-label={`${name} of point ${index + 1}`}
                value={row[axis]}
                onChange={({ target }) => setRows(rows.toSpliced(index, 1, row.with(axis, target.value)))}
                onPaste={(event) => paste(event, index)}
              />
            ))}
            {index < rows.length && (
              <IconButton
                small
                tabIndex={-1}
                label={`Remove point ${index + 1}`}
                icon={X}
                onClick={() => setRows(rows.toSpliced(index, 1))}
              />
            )}
          </div>
        ))}
      </div>
      <CurveChart use={curve.use} points={curve.points} axes={axes} />
    </div>
  );
}
