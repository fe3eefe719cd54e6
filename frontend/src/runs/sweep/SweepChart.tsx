import { useLocation } from "wouter";
import { addresses } from "@/app/addresses";
import { PointChart } from "@/charts/PointChart";
import { wordFor } from "@/criteria/wording";
import { money } from "@/units/format";
import { showPlain } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { SWEPT_LIMITS, withoutCost } from "./wording";

export function SweepChart() {
  const { network, sweep, run, units, criteria } = useWorkspace();
  const [, navigate] = useLocation();
  if (!sweep) return null;
  const limit = wordFor(SWEPT_LIMITS, sweep.limit);
  const points = sweep.jobs.map((job) => {
    const [value, missing] = [job.sweep_value ?? 0, withoutCost(job)];
    return {
      key: job.id,
      x: value / units.velocity.si,
      y: missing ? null : job.cost,
      missing,
      description: `${showPlain(value, units.velocity)}: ${missing?.label ?? money(job.cost ?? 0, criteria.currency)}`,
      chosen: job.id === run?.job.id,
    };
  });
  return (
    <PointChart
      label={`Cost against ${limit.toLowerCase()}`}
      xLabel={`${limit}, ${units.velocity.label}`}
      yLabel="Cost"
      points={points}
      onChoose={(id) => navigate(addresses.run(network.id, id))}
    />
  );
}
