import type { Point } from "@/map/scene";
import { count } from "@/units/format";
import { type Axes, type CurveUse, pumpLine } from "./curves";
import { Frame } from "./Frame";

export const axisTitle = ({ name, label }: Axes[0]) => (label ? `${name}, ${label}` : name);

export function CurveChart({ use, points, axes }: { use: CurveUse; points: Point[]; axes: Axes }) {
  const shown = (some: Point[]) => some.map(([x = 0, y = 0]) => [x / axes[0].si, y / axes[1].si] as const);
  const line = shown(use === "pump" ? pumpLine(points) : points);
  return (
    <Frame
      label={`${axes[1].name} against ${axes[0].name.toLowerCase()}, through ${count(points.length, "point")}`}
      xs={line.length ? [0, ...line.map(([x]) => x)] : []}
      ys={line.length ? [0, ...line.map(([, y]) => y)] : []}
      xTitle={axisTitle(axes[0])}
      yTitle={axisTitle(axes[1])}
    >
      {({ x, y }) => (
        <>
          <polyline className="plot-line" points={line.map(([a, b]) => `${x(a)},${y(b)}`).join(" ")} />
          {shown(points).map(([a, b], index) => (
            <circle key={index} className="plot-dot" cx={x(a)} cy={y(b)} r={4} />
          ))}
        </>
      )}
    </Frame>
  );
}
