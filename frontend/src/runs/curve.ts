import type { Job, Stage } from "@/api/types";
import type { Stretch } from "@/charts/LineChart";
import { STAGES } from "./stages";

interface Report {
  seconds: number;
  stage: Stage;
  best_cost: number | null;
}

/** Best cost against time. Events may be merged, so a finished run's curve is closed with its result. */
export function costCurve(events: Report[], result: Job["result"]): { x: number[]; y: number[] } {
  const points = events.flatMap(({ seconds, best_cost }) =>
    best_cost === null ? [] : [[seconds, best_cost] as const],
  );
  if (result?.status === "feasible") {
    if (points.length === 0)
      points.push(...(result.curve ?? []).map(({ seconds, cost }) => [seconds, cost] as const));
    points.push([Math.max(result.seconds, points.at(-1)?.[0] ?? 0), result.cost]);
  }
  const bySecond = new Map<number, number>();
  let latest = 0;
  for (const [seconds, cost] of points) bySecond.set((latest = Math.max(latest, seconds)), cost);
  return { x: [...bySecond.keys()], y: [...bySecond.values()] };
}

export function stageStretches(events: Report[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const { seconds, stage } of events) {
    const [last, { label, colour }] = [stretches.at(-1), STAGES[stage]];
    if (last) last.to = Math.max(last.to, seconds);
    if (last?.label !== label)
      stretches.push({ from: last?.to ?? 0, to: Math.max(last?.to ?? 0, seconds), label, colour });
  }
  return stretches;
}
