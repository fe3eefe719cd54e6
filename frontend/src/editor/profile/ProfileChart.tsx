import type { PointerEvent } from "react";
import type { Schemas } from "@/api/types";
import type { Unit } from "@/units/units";
import { Frame, type Plot } from "../series/Frame";

type Station = Schemas["Station"];
type Level = "ground_m" | "head_m" | "required_head_m";

interface Props {
  stations: Station[];
  unit: Unit;
  pointed: Station | undefined;
  onPoint: (station?: Station) => void;
}

export const fallsShort = ({ head_m, required_head_m }: Station) =>
  required_head_m !== null && head_m < required_head_m - 1e-4;

function Lines({ plot, stations, unit, pointed, onPoint }: Props & { plot: Plot }) {
  const x = (station: Station) => plot.x(station.distance_m / unit.si);
  const y = (metres: number) => plot.y(metres / unit.si);
  const having = (level: Level) => stations.filter((station) => station[level] !== null);
  const line = (level: Level) =>
    having(level)
      .map((station) => `${x(station)},${y(station[level]!)}`)
      .join(" ");
  const [first, last] = [having("ground_m")[0], having("ground_m").at(-1)];

  let free = -Infinity;
  const labelled = stations.filter((station) => {
    const half = 3.4 * station.node.length + 6;
    if (x(station) - half < free || x(station) + half > plot.right + 10) return false;
    free = x(station) + half;
    return true;
  });
  const point = ({ clientX, currentTarget }: PointerEvent) => {
    const at = clientX - currentTarget.getBoundingClientRect().left + plot.left;
    onPoint(
      stations.reduce((best, station) =>
        Math.abs(x(station) - at) < Math.abs(x(best) - at) ? station : best,
      ),
    );
  };

  return (
    <>
      {first && last && (
        <polygon
          className="profile-earth"
          points={`${x(first)},${plot.bottom} ${line("ground_m")} ${x(last)},${plot.bottom}`}
        />
      )}
      <polyline className="profile-ground" points={line("ground_m")} />
      <polyline className="profile-required" points={line("required_head_m")} />
      <polyline className="plot-line" points={line("head_m")} />
      {pointed && (
        <line className="profile-pointer" x1={x(pointed)} x2={x(pointed)} y1={plot.top} y2={plot.bottom} />
      )}
      {stations.map(
        (station) =>
          (stations.length <= 60 || fallsShort(station)) && (
            <circle
              key={station.node}
              className={fallsShort(station) ? "plot-dot short" : "plot-dot"}
              cx={x(station)}
              cy={y(station.head_m)}
              r={3.5}
            />
          ),
      )}
      {labelled.map((station) => (
        <text
          key={station.node}
          className="profile-node"
          x={x(station)}
          y={y(station.head_m) - 8}
          textAnchor="middle"
        >
          {station.node}
        </text>
      ))}
      <rect
        fill="transparent"
        x={plot.left}
        width={plot.right - plot.left}
        height={plot.bottom}
        onPointerMove={point}
        onPointerLeave={() => onPoint()}
      />
    </>
  );
}

export function ProfileChart(props: Props) {
  const { stations, unit } = props;
  const levels = stations.flatMap(({ ground_m, head_m, required_head_m }) => [
    ground_m,
    head_m,
    required_head_m,
  ]);
  const short = stations.filter(fallsShort).map(({ node }) => node);
  return (
    <Frame
      label={`Profile through ${stations.map(({ node }) => node).join(", ")}.${short.length ? ` The head is too low at ${short.join(", ")}.` : ""}`}
      xs={stations.map(({ distance_m }) => distance_m / unit.si)}
      ys={levels.flatMap((level) => (level === null ? [] : level / unit.si))}
      xTitle={`Distance, ${unit.label}`}
      yTitle={unit.label}
    >
      {(plot) => <Lines plot={plot} {...props} />}
    </Frame>
  );
}
