import { useStatus } from "@/api/status";
import { useRunSettings } from "@/runs/settings";
import { Check, Segmented, Select } from "@/ui/fields";
import { Fold, Section } from "@/ui/Fold";
import { NumberField } from "@/ui/NumberField";
import { showPlain } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { METHODS } from "./wording";

const SECONDS = { label: "s", si: 1 };
const TIMES = [
  ["null", "Auto"],
  ["10", "10 s"],
  ["60", "1 min"],
  ["600", "10 min"],
] as const;

export function TimeToSpend() {
  const [{ time_limit_s, max_evaluations }, change] = useRunSettings(useWorkspace().network.id);
  const longest = useStatus().data?.limits.run_time_s;
  return (
    <Section
      title="Time to spend"
      aside={
        time_limit_s === null &&
        max_evaluations === null && <span className="hint">Until it stops improving</span>
      }
    >
      <div className="time-choice">
        <Segmented<string>
          label="Time to spend"
          value={String(time_limit_s)}
          options={TIMES}
          onChange={(time) => change({ time_limit_s: Number(time) || null })}
        />
        <NumberField
          bare
          label="Time limit"
          placeholder="Other"
          positive
          max={longest}
          unit={SECONDS}
          value={time_limit_s}
          onChange={(time_limit_s) => change({ time_limit_s })}
        />
      </div>
    </Section>
  );
}

export function Reserve() {
  const { network, criteria, draft, units } = useWorkspace();
  const [{ trade_off }, change] = useRunSettings(network.id);
  const summary = [
    criteria.min_resilience != null && `resilience ${criteria.min_resilience}`,
    criteria.max_head_loss_m_km != null && showPlain(criteria.max_head_loss_m_km, units.headLoss),
    trade_off && "trade-off",
  ];
  return (
    <Fold title="Reserve and head loss" summary={summary.filter(Boolean).join(", ")}>
      <div className="pair">
        <NumberField
          label="Minimum resilience"
          placeholder="No limit"
          min={0}
          max={1}
          value={criteria.min_resilience}
          onChange={(min_resilience) => draft.update({ min_resilience })}
        />
        <NumberField
          label="Maximum head loss"
          placeholder="No limit"
          positive
          unit={units.headLoss}
          value={criteria.max_head_loss_m_km}
          onChange={(max_head_loss_m_km) => draft.update({ max_head_loss_m_km })}
        />
      </div>
      <p className="hint">
        Resilience is Todini’s index, from 0 to 1: the share of spare power that reaches the junctions.
      </p>
      <Check
        label="Trade cost against resilience"
        hint="Also finds a range of designs, from the cheapest to the most resilient."
        checked={trade_off}
        onChange={(trade_off) => change({ trade_off })}
      />
    </Fold>
  );
}

export function MethodAndSeed() {
  const [settings, change] = useRunSettings(useWorkspace().network.id);
  return (
    <Fold
      title="Method and seed"
      summary={`${settings.method === "auto" ? "Auto" : "TPSVR"}, seed ${settings.seed}`}
    >
      <Select
        label="Method"
        value={settings.method}
        options={METHODS}
        onChange={(method) => change({ method })}
      />
      <div className="pair">
        <NumberField
          label="Seed"
          integer
          min={0}
          max={2 ** 31 - 1}
          value={settings.seed}
          onChange={(seed) => change({ seed: seed ?? 1 })}
        />
        <NumberField
          label="Workers"
          placeholder="All that are free"
          integer
          min={1}
          max={256}
          value={settings.workers}
          onChange={(workers) => change({ workers })}
        />
      </div>
      <NumberField
        label="Evaluation budget"
        placeholder="No limit"
        integer
        min={1}
        max={1e15}
        value={settings.max_evaluations}
        onChange={(max_evaluations) => change({ max_evaluations })}
      />
      <p className="hint">The same seed, budget and number of workers give the same design.</p>
    </Fold>
  );
}
