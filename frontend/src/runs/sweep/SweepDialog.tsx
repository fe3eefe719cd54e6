import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useLocation } from "wouter";
import { api, SHOWN_INLINE, unwrap } from "@/api/client";
import { refreshRuns } from "@/api/jobs";
import type { Criteria, Sweep } from "@/api/types";
import { addresses } from "@/app/addresses";
import { wordFor } from "@/criteria/wording";
import { Button } from "@/ui/Button";
import { ErrorCallout } from "@/ui/Callout";
import { Dialog } from "@/ui/Dialog";
import { Segmented } from "@/ui/fields";
import { NumberField } from "@/ui/NumberField";
import { duration, plainNumber } from "@/units/format";
import type { Unit } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { runSettings } from "../settings";
import { everythingSaved } from "../useStartRun";
import { SWEPT_LIMITS } from "./wording";

interface Range {
  limit: Sweep["limit"];
  from: number;
  to: number;
  runs: number;
}

/** Round values on both sides of the present limit that stay clear of the other one. */
function suggestedRange(limit: Sweep["limit"], criteria: Criteria, unit: Unit): Range {
  const [low, high] = [criteria.min_velocity_m_s ?? 0, criteria.max_velocity_m_s ?? Infinity];
  const metric = unit.si === 1;
  const step = limit === "min_velocity_m_s" ? (metric ? 0.1 : 0.5 * unit.si) : metric ? 0.25 : unit.si;
  const centre = Math.round((limit === "min_velocity_m_s" ? low : Number.isFinite(high) ? high : 2) / step);
  const first =
    limit === "min_velocity_m_s" ? Math.max(0, centre - 5) : Math.max(Math.floor(low / step) + 1, centre - 3);
  const ceiling = limit === "min_velocity_m_s" ? Math.ceil(high / step) - 1 : Infinity;
  const last = Math.max(first + 1, Math.min(first + 7, ceiling));
  return { limit, from: first * step, to: last * step, runs: last - first + 1 };
}

function valuesIn({ from, to, runs }: Range): number[] {
  const values = Array.from({ length: runs }, (_, i) =>
    Number((from + ((to - from) * i) / (runs - 1)).toFixed(5)),
  );
  return [...new Set(values)];
}

export function SweepDialog({ onClose }: { onClose: () => void }) {
  const { network, criteria, draft, units } = useWorkspace();
  const [range, setRange] = useState(() => suggestedRange("min_velocity_m_s", criteria, units.velocity));
  const [seconds, setSeconds] = useState(runSettings(network.id).time_limit_s ?? 10);
  const [, navigate] = useLocation();
  const values = valuesIn(range);
  const start = useMutation({
    mutationFn: async () => {
      await everythingSaved(draft);
      const { method, seed, max_evaluations } = runSettings(network.id);
      const body = {
        network_id: network.id,
        criteria: draft.criteria,
        name: `${wordFor(SWEPT_LIMITS, range.limit)} sweep`,
        limit: range.limit,
        values,
        method,
        seed,
        max_evaluations,
        time_limit_s: seconds,
      };
      const sweep = await unwrap(api.POST("/api/v1/sweeps", { body }));
      await refreshRuns(network.id);
      navigate(addresses.sweep(network.id, sweep.id));
    },
    meta: SHOWN_INLINE,
  });
  const bound = (key: "from" | "to" | "runs") => ({
    value: range[key],
    onChange: (value: number | null) => setRange({ ...range, [key]: value }),
  });
  const run = (
    <Button
      variant="primary"
      busy={start.isPending}
      disabled={values.length < 2}
      onClick={() => start.mutate()}
    >
      Run the sweep
    </Button>
  );

  return (
    <Dialog title="What does the velocity limit cost?" onClose={onClose} actions={run}>
      <p className="muted">Optimizes once for each value of the limit, and plots the cost against it.</p>
      <Segmented
        label="Limit to vary"
        value={range.limit}
        options={SWEPT_LIMITS}
        onChange={(limit) => setRange(suggestedRange(limit, criteria, units.velocity))}
      />
      <div className="pair">
        <NumberField label="From" min={0} unit={units.velocity} {...bound("from")} />
        <NumberField label="To" min={0} unit={units.velocity} {...bound("to")} />
        <NumberField label="Number of runs" integer min={2} max={25} {...bound("runs")} />
        <NumberField
          label="Time for each"
          positive
          unit={{ label: "s", si: 1 }}
          value={seconds}
          onChange={(value) => setSeconds(value ?? seconds)}
        />
      </div>
      <p className="hint">
        {values.map((value) => plainNumber(value / units.velocity.si, 3)).join(", ")} {units.velocity.label}.
        About {duration(values.length * seconds)} on one worker.
      </p>
      {range.limit === "min_velocity_m_s" && criteria.min_velocity_rule === "advisory" && (
        <p className="field-error">
          The minimum is advisory in these criteria, so it will not change the cost.
        </p>
      )}
      {start.error && <ErrorCallout title="The sweep did not start" error={start.error} />}
    </Dialog>
  );
}
