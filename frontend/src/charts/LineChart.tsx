import "uplot/dist/uPlot.min.css";
import "./charts.css";
import { useEffect, useLayoutEffect, useRef } from "react";
import uPlot from "uplot";
import { themeColour, useTheme } from "@/ui/theme";
import { compact } from "@/units/format";
import { useSize } from "./useSize";

export interface Line {
  label: string;
  /** A CSS colour, or the name of one of the theme's, such as "accent". */
  colour: string;
  x: number[];
  y: (number | null)[];
  dashed?: boolean;
  /** Holds each value until the next. */
  stepped?: boolean;
}

/** A named stretch of the x axis. */
export interface Stretch {
  from: number;
  to: number;
  label: string;
  colour: string;
}

interface Props {
  /** Describes the chart to those who cannot see it. */
  label: string;
  lines: Line[];
  stretches?: Stretch[];
  xLabel: string;
  formatX: (x: number) => string;
  formatY: (y: number) => string;
  xMax?: number;
}

const FONT = `11px "Inter Variable", system-ui, sans-serif`;
const LEGEND_PX = 26;

function paintStretches(plot: uPlot, stretches: Stretch[]) {
  const { ctx, bbox } = plot;
  ctx.save();
  for (const { from, to, colour } of stretches) {
    const [left, right] = [
      Math.round(plot.valToPos(from, "x", true)),
      Math.round(plot.valToPos(to, "x", true)),
    ];
    ctx.fillStyle = colour;
    ctx.globalAlpha = 0.08;
    ctx.fillRect(left, bbox.top, right - left, bbox.height);
    ctx.globalAlpha = 1;
    ctx.fillRect(left, bbox.top + bbox.height, right - left, 4 * uPlot.pxRatio);
  }
  ctx.restore();
}

function options(latest: { current: Props }): uPlot.Options {
  const { lines, xLabel } = latest.current;
  const axis: uPlot.Axis = { stroke: themeColour("muted"), font: FONT, ticks: { show: false } };
  const readout = (format: "formatX" | "formatY") => (_: uPlot, value: number | null) =>
    value === null ? "" : latest.current[format](value);
  return {
    width: 100,
    height: 100,
    padding: [12, 24, 0, 0],
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: (_, _min, max) => [0, Math.max(max || 0, latest.current.xMax ?? 0) || 1] },
    },
    axes: [
      {
        ...axis,
        size: 24,
        space: 80,
        grid: { show: false },
        values: (_, ticks) => ticks.map(latest.current.formatX),
      },
      {
        ...axis,
        size: (_, labels) => Math.max(58, 20 + 7 * Math.max(0, ...(labels ?? []).map((text) => text.length))),
        space: 26,
        grid: { stroke: themeColour("line"), width: 1 },
        values: (_, ticks) => ticks.map(compact),
      },
    ],
    series: [
      { label: xLabel, value: readout("formatX") },
      ...lines.map((line) => ({
        label: line.label,
        stroke: line.colour.startsWith("#") ? line.colour : themeColour(line.colour),
        width: line.dashed ? 1.5 : 2,
        dash: line.dashed ? [5, 4] : undefined,
        paths: line.stepped ? uPlot.paths.stepped!({ align: 1 }) : undefined,
        points: { show: line.x.length === 1 },
        spanGaps: true,
        value: readout("formatY"),
      })),
    ],
    hooks: { drawClear: [(plot) => paintStretches(plot, latest.current.stretches ?? [])] },
  };
}

export function LineChart(props: Props) {
  const [box, size] = useSize();
  const plot = useRef<uPlot | null>(null);
  const latest = useRef(props);
  const { dark } = useTheme();
  const shape = JSON.stringify([
    dark,
    props.lines.map(({ label, colour, x }) => [label, colour, x.length === 1]),
  ]);

  useLayoutEffect(() => {
    latest.current = props;
  });
  useEffect(() => {
    const made = new uPlot(options(latest), [[]], box.current!);
    plot.current = made;
    return () => made.destroy();
  }, [box, shape]);
  useEffect(() => {
    plot.current?.setSize({ width: size.width, height: Math.max(60, size.height - LEGEND_PX) });
  }, [size, shape]);
  useEffect(() => {
    plot.current?.setData(uPlot.join(props.lines.map(({ x, y }) => [x, y])));
  }, [props.lines, shape]);

  const key = new Map(props.stretches?.map(({ label, colour }) => [label, colour]));
  return (
    <div ref={box} className="chart" role="img" aria-label={props.label}>
      <div className="chart-key">
        {[...key].map(([label, colour]) => (
          <span key={label}>
            <i style={{ background: colour }} /> {label}
          </span>
        ))}
      </div>
    </div>
  );
}
