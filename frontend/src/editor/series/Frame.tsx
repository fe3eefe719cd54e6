import "@/charts/charts.css";
import type { ReactNode } from "react";
import { scale } from "@/charts/scale";
import { useSize } from "@/charts/useSize";

export interface Plot {
  x: (value: number) => number;
  y: (value: number) => number;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

interface Props {
  /** Describes the chart to those who cannot see it. */
  label: string;
  /** Values that the axes must reach. */
  xs: number[];
  ys: number[];
  xTitle: string;
  yTitle: string;
  children: (plot: Plot) => ReactNode;
}

const tickText = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });

/** The axes and grid of a small chart that fills its box. */
export function Frame({ label, xs, ys, xTitle, yTitle, children }: Props) {
  const [box, { width, height }] = useSize();
  const [left, right, top, bottom] = [46, width - 10, 22, height - 22];
  const [across, up] = [scale(xs, left, right, 70), scale(ys, bottom, top, 30)];
  const titleStart = right - 6.5 * xTitle.length - 16;
  return (
    <div ref={box} className="chart">
      {width > 0 && (
        <svg className="plot" width={width} height={height} role="img" aria-label={label}>
          {up.ticks.map((tick) => (
            <g key={tick} transform={`translate(0 ${Math.round(up.at(tick)) + 0.5})`}>
              <line className="plot-grid" x1={left} x2={right} />
              <text x={left - 6} y={4} textAnchor="end">
                {tickText.format(tick)}
              </text>
            </g>
          ))}
          {across.ticks.map(
            (tick) =>
              across.at(tick) < titleStart && (
                <text key={tick} x={across.at(tick)} y={bottom + 15} textAnchor="middle">
                  {tickText.format(tick)}
                </text>
              ),
          )}
          <text x={right} y={bottom + 15} textAnchor="end">
            {xTitle}
          </text>
          <text x={8} y={13}>
            {yTitle}
          </text>
          {children({ x: across.at, y: up.at, left, right, top, bottom })}
        </svg>
      )}
    </div>
  );
}
