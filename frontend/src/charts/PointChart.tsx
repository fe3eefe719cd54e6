import "./charts.css";
import { useState } from "react";
import { compact, plainNumber } from "@/units/format";
import { scale } from "./scale";
import { useSize } from "./useSize";

export interface ChartPoint {
  key: string;
  x: number;
  /** Null for a point without a value, which is marked on a shaded strip. */
  y: number | null;
  /** Said of a point without a value, such as "Impossible". */
  missing?: { label: string; final: boolean };
  description: string;
  chosen?: boolean;
}

interface Props {
  label: string;
  xLabel: string;
  yLabel: string;
  /** In rising order of x. */
  points: ChartPoint[];
  onChoose: (key: string) => void;
}

const MARGIN = { left: 64, right: 20, top: 28, bottom: 38 };

/** A few points joined by a line, each of which can be chosen by pointer or keyboard. */
export function PointChart({ label, xLabel, yLabel, points, onChoose }: Props) {
  const [box, { width, height }] = useSize();
  const [pointed, setPointed] = useState<string | null>(null);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const valued = points.filter((point): point is ChartPoint & { y: number } => point.y !== null);
  const x = scale(
    points.map((point) => point.x),
    MARGIN.left,
    right,
    90,
  );
  const y = scale(
    valued.map((point) => point.y),
    bottom,
    MARGIN.top,
    30,
  );
  const middle = (MARGIN.top + bottom) / 2;
  const edge = (index: number, side: -1 | 1) => {
    const neighbour = points[index + side];
    return neighbour ? x.at((points[index]!.x + neighbour.x) / 2) : side < 0 ? MARGIN.left : right;
  };
  const told = points.find((point) => point.key === pointed) ?? points.find((point) => point.chosen);

  return (
    <div ref={box} className="chart">
      <svg width={width} height={height} role="group" aria-label={label} className="point-chart">
        <g aria-hidden>
          {points.map(
            (point, i) =>
              point.missing?.final && (
                <rect
                  key={point.key}
                  className="strip"
                  x={edge(i, -1)}
                  width={Math.max(0, edge(i, 1) - edge(i, -1))}
                  y={MARGIN.top}
                  height={Math.max(0, bottom - MARGIN.top)}
                />
              ),
          )}
          {valued.length > 0 &&
            y.ticks.map((tick) => (
              <g key={tick}>
                <line x1={MARGIN.left} x2={right} y1={y.at(tick)} y2={y.at(tick)} />
                <text x={MARGIN.left - 8} y={y.at(tick) + 4} textAnchor="end">
                  {compact(tick)}
                </text>
              </g>
            ))}
          {x.ticks.map((tick) => (
            <text key={tick} x={x.at(tick)} y={bottom + 15} textAnchor="middle">
              {plainNumber(tick)}
            </text>
          ))}
          <text x={(MARGIN.left + right) / 2} y={height - 7} textAnchor="middle">
            {xLabel}
          </text>
          <text x={14} y={18}>
            {yLabel}
          </text>
          <text x={right} y={18} textAnchor="end" className="told">
            {told?.description ?? "Click a point to see its design"}
          </text>
          <polyline points={valued.map((point) => `${x.at(point.x)},${y.at(point.y)}`).join(" ")} />
        </g>
        {points.map((point, i) => (
          <g
            key={point.key}
            className="point"
            transform={`translate(${x.at(point.x)} ${point.y === null ? middle : y.at(point.y)})`}
            role="button"
            tabIndex={0}
            aria-label={point.description}
            aria-pressed={Boolean(point.chosen)}
            onClick={() => onChoose(point.key)}
            onKeyDown={({ key }) => (key === "Enter" || key === " ") && onChoose(point.key)}
            onPointerEnter={() => setPointed(point.key)}
            onPointerLeave={() => setPointed(null)}
            onFocus={() => setPointed(point.key)}
            onBlur={() => setPointed(null)}
          >
            <circle r={9} className="halo" />
            {point.missing?.final ? (
              <path d="M-4 -4L4 4M-4 4L4 -4" />
            ) : (
              <circle r={4} className={point.missing ? "dot hollow" : "dot"} />
            )}
            {point.missing && edge(i, 1) - edge(i, -1) > 6 * point.missing.label.length && (
              <text y={22} textAnchor="middle">
                {point.missing.label}
              </text>
            )}
          </g>
        ))}
      </svg>
    </div>
  );
}
