import { useSearchParams } from "wouter";
import { PointChart } from "@/charts/PointChart";
import { fixed, money } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { setView } from "@/workspace/view";

export function TradeOff() {
  const { run, criteria } = useWorkspace();
  const [, setSearch] = useSearchParams();
  const result = run?.job.result;
  const front = result?.front ?? [];
  const chosen = run?.front ?? front.findIndex(({ cost }) => cost === result?.cost);
  const points = front.map(({ cost, resilience }, index) => ({
    key: String(index),
    x: resilience,
    y: cost,
    description: `Design ${index + 1}: ${money(cost, criteria.currency)}, resilience ${fixed(resilience, 3)}`,
    chosen: index === chosen,
  }));
  return (
    <PointChart
      label="Cost against resilience"
      xLabel="Resilience index"
      yLabel="Cost"
      points={points.sort((a, b) => a.x - b.x)}
      onChoose={(index) => {
        setSearch({ front: index }, { replace: true });
        setView({ before: false });
      }}
    />
  );
}
