import { useMemo } from "react";
import { isActive } from "@/api/jobs";
import { type Line, LineChart } from "@/charts/LineChart";
import { COLOURS } from "@/map/palette";
import { Empty, Loading } from "@/ui/Empty";
import { duration, money, plainNumber } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { costCurve, stageStretches } from "./curve";
import { useProgress } from "./useProgress";

const time = (seconds: number) => (seconds < 10 ? `${plainNumber(seconds, 2)} s` : duration(seconds));

export function Convergence() {
  const { network, run, baseJob, criteria } = useWorkspace();
  const base = useProgress(baseJob?.id, network.id);
  const lines = useMemo(() => {
    if (!run) return [];
    const own: Line = {
      label: "Best cost",
      colour: "accent",
      stepped: true,
      ...costCurve(run.progress.events, run.job.result),
    };
    if (!baseJob) return [own];
    const other = {
      ...own,
      label: `A: ${baseJob.name}`,
      colour: COLOURS.orange,
      dashed: true,
      ...costCurve(base.events, baseJob.result),
    };
    return [other, { ...own, label: `B: ${run.job.name}` }];
  }, [run, baseJob, base]);

  if (!run)
    return (
      <Empty title="No run is open">Press Optimize to watch the cost fall, or open an earlier run.</Empty>
    );
  const points = lines.reduce((sum, line) => sum + line.x.length, 0);
  if (points === 0) {
    if (isActive(run.job))
      return <Loading>The curve starts with the first design that meets every limit.</Loading>;
    return <Empty title="No curve">This run found no design that meets every limit.</Empty>;
  }
  const costs = lines.map(
    ({ label, y }) => `${label} ${y.length ? `from ${money(y[0]!)} to ${money(y.at(-1)!)}` : "none"}`,
  );
  return (
    <LineChart
      label={`Cost against time, ${points} points. ${costs.join(". ")}.`}
      lines={lines}
      stretches={baseJob ? undefined : stageStretches(run.progress.events)}
      xLabel="Time"
      xMax={isActive(run.job) ? Math.min(run.job.time_limit_s ?? 0, 10) : undefined}
      formatX={time}
      formatY={(cost) => money(cost, criteria.currency)}
    />
  );
}
