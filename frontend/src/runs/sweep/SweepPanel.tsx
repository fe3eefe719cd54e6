import { useMutation } from "@tanstack/react-query";
import { Square, Trash2 } from "lucide-react";
import { useState } from "react";
import { Link, useLocation } from "wouter";
import { api, unwrap } from "@/api/client";
import { isActive, refreshRuns, sweepPath } from "@/api/jobs";
import type { Sweep } from "@/api/types";
import { addresses } from "@/app/addresses";
import { wordFor } from "@/criteria/wording";
import { Button, IconButton } from "@/ui/Button";
import { Badge } from "@/ui/Callout";
import { Confirm } from "@/ui/Dialog";
import { Section } from "@/ui/Fold";
import { count, money, percent } from "@/units/format";
import { showPlain } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { PanelHead } from "../PanelHead";
import { VerdictBadge } from "../VerdictBadge";
import { SWEPT_LIMITS, withoutCost } from "./wording";

export function SweepPanel({ sweep }: { sweep: Sweep }) {
  const { network, units } = useWorkspace();
  const [deleting, setDeleting] = useState(false);
  const [, navigate] = useLocation();
  const params = sweepPath(sweep.id);
  const stop = useMutation({
    mutationFn: () => unwrap(api.POST("/api/v1/sweeps/{sweep_id}/stop", { params })),
    onSuccess: () => refreshRuns(network.id),
  });
  const remove = useMutation({
    mutationFn: () => unwrap(api.DELETE("/api/v1/sweeps/{sweep_id}", { params })),
    onSuccess: () => {
      navigate(addresses.network(network.id), { replace: true });
      return refreshRuns(network.id);
    },
  });
  const done = sweep.jobs.filter((job) => !isActive(job)).length;
  const cheapest = Math.min(...sweep.jobs.map((job) => (job.status === "feasible" && job.cost) || Infinity));

  return (
    <>
      <PanelHead
        menu={<IconButton label="Delete the sweep" icon={Trash2} onClick={() => setDeleting(true)} />}
      >
        <h2 className="clip">{sweep.name}</h2>
      </PanelHead>
      {done < sweep.jobs.length && (
        <Section>
          <div className="row spread">
            <span role="status">
              {done} of {count(sweep.jobs.length, "run")} done
            </span>
            <Button small icon={Square} busy={stop.isPending} onClick={() => stop.mutate()}>
              Stop
            </Button>
          </div>
          <progress aria-label="Progress" value={done} max={sweep.jobs.length} />
        </Section>
      )}
      <Section>
        <table className="table" aria-label="Runs of the sweep">
          <thead>
            <tr>
              <th>{wordFor(SWEPT_LIMITS, sweep.limit)}</th>
              <th>Cost</th>
              <th>Above cheapest</th>
            </tr>
          </thead>
          <tbody>
            {sweep.jobs.map((job) => {
              const missing = withoutCost(job);
              return (
                <tr key={job.id}>
                  <th scope="row">
                    <Link href={addresses.run(network.id, job.id)} className="link">
                      {showPlain(job.sweep_value ?? 0, units.velocity)}
                    </Link>
                  </th>
                  <td>
                    {!missing ? (
                      money(job.cost ?? 0)
                    ) : missing.final ? (
                      <Badge tone="bad">{missing.label}</Badge>
                    ) : (
                      <VerdictBadge job={job} />
                    )}
                  </td>
                  <td className="muted">
                    {!missing && job.cost! > cheapest && `+${percent(job.cost! / cheapest - 1)}`}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
        <p className="hint">
          “Impossible” is proven. “None found” means that the search met no design within the limits in its
          time.
        </p>
      </Section>
      {deleting && (
        <Confirm
          title={`Delete ${sweep.name}?`}
          verb="Delete sweep"
          onConfirm={() => remove.mutate()}
          onClose={() => setDeleting(false)}
        >
          <p>Its {count(sweep.jobs.length, "run")} go with it. This cannot be undone.</p>
        </Confirm>
      )}
    </>
  );
}
