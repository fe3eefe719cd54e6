import { useMemo, useState } from "react";
import type { PipeResult, VelocityStatus } from "@/api/types";
import { VELOCITY_CLASSES } from "@/map/palette";
import { plainNumber } from "@/units/format";
import type { Unit } from "@/units/units";
import type { Band } from "./limits";

const BINS = 30;
const STACK: VelocityStatus[] = ["ok", "waived", "low", "high"];

/** Pipes by velocity and status. The last bin also holds all that are faster than `top`. */
function histogram(pipes: Iterable<Pick<PipeResult, "velocity_m_s" | "velocity_status">>, top: number) {
  const bins = Array.from({ length: BINS }, () => STACK.map(() => 0));
  for (const { velocity_m_s, velocity_status } of pipes) {
    const layer = STACK.indexOf(velocity_status);
    if (layer >= 0) bins[Math.min(BINS - 1, Math.floor((velocity_m_s / top) * BINS))]![layer]!++;
  }
  return bins;
}

const sum = (counts: number[]) => counts.reduce((a, b) => a + b, 0);

function Histogram({ pipes, top }: { pipes: Props["pipes"]; top: number }) {
  const bins = useMemo(() => histogram(pipes?.values() ?? [], top), [pipes, top]);
  const fullest = Math.max(1, ...bins.map(sum));
  return bins.flatMap((counts, bin) => {
    // Square roots keep a handful of fast pipes visible beside thousands of slow ones.
    const perPipe = (94 * Math.sqrt(sum(counts) / fullest)) / sum(counts);
    return counts.map(
      (pipeCount, layer) =>
        pipeCount > 0 && (
          <rect
            key={`${bin} ${layer}`}
            x={(100 * (bin + 0.08)) / BINS}
            width={84 / BINS}
            y={100 - perPipe * sum(counts.slice(0, layer + 1))}
            height={perPipe * pipeCount}
            fill={VELOCITY_CLASSES[STACK[layer]!].colour}
          />
        ),
    );
  });
}

interface Props {
  band: Band;
  pipes: ReadonlyMap<string, PipeResult> | undefined;
  unit: Unit;
  onChange: (side: keyof Band, value: number) => void;
}

export function VelocitySlider({ band, pipes, unit, onChange }: Props) {
  // The axis grows to fit the limits, but not under a handle that is being dragged.
  const [heldTop, holdTop] = useState<number | null>(null);
  const [step, least, notch] = unit.si === 1 ? [0.05, 3, 1] : [0.1, 10, 2];
  const needed = (1.1 * Math.max(band.low ?? 0, band.high ?? 0)) / unit.si;
  const top = heldTop ?? Math.max(least, notch * Math.ceil(needed / notch));
  const [low, high] = [(band.low ?? 0) / unit.si, band.high === null ? top : band.high / unit.si];
  const tickStep = notch * Math.ceil(top / notch / 6);
  const ticks = Array.from({ length: Math.floor(top / tickStep) + 1 }, (_, i) => i * tickStep);

  const handle = (side: keyof Band, label: string, value: number, clamp: (value: number) => number) => (
    <input
      type="range"
      className={side}
      aria-label={label}
      aria-valuetext={band[side] === null ? "no limit" : `${plainNumber(value, 3)} ${unit.label}`}
      min={0}
      max={top}
      step={step}
      value={value}
      onPointerDown={() => holdTop(top)}
      onPointerUp={() => holdTop(null)}
      onBlur={() => holdTop(null)}
      onChange={({ target }) =>
        onChange(side, Number((clamp(target.valueAsNumber) * unit.si).toPrecision(10)))
      }
    />
  );
  return (
    <div className="velocity-slider">
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        role="img"
        aria-label="Histogram of pipe velocities"
      >
        <rect
          className="band"
          x={(100 * low) / top}
          width={Math.max(0, (100 * (high - low)) / top)}
          height={100}
        />
        <Histogram pipes={pipes} top={top * unit.si} />
      </svg>
      <div className="handles">
        {handle("low", "Minimum velocity slider", low, (value) => Math.max(0, Math.min(value, high - step)))}
        {handle("high", "Maximum velocity slider", high, (value) => Math.max(value, low + step))}
      </div>
      <div className="ticks" aria-hidden>
        {ticks.map((tick) => (
          <span key={tick} style={{ left: `${(100 * tick) / top}%` }}>
            {tick === top ? `${tick}+` : tick}
          </span>
        ))}
      </div>
    </div>
  );
}
