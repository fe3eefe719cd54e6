import { useMutation } from "@tanstack/react-query";
import { Square } from "lucide-react";
import { useEffect, useState } from "react";
import { api, unwrap } from "@/api/client";
import { jobPath } from "@/api/jobs";
import { useStatus } from "@/api/status";
import { Button } from "@/ui/Button";
import { Spinner } from "@/ui/Empty";
import { Section } from "@/ui/Fold";
import { duration, fixed } from "@/units/format";
import { Cost } from "./Cost";
import { STAGES } from "./stages";
import type { Run } from "./useRun";

/** The last reported time, ticking on between reports. */
function useElapsed(reported: number, ticking: boolean): number {
  const [since, setSince] = useState({ reported, seconds: 0 });
  useEffect(() => {
    if (!ticking) return;
    let seconds = 0;
    const timer = setInterval(() => setSince({ reported, seconds: ++seconds }), 1000);
    return () => clearInterval(timer);
  }, [reported, ticking]);
  return reported + (since.reported === reported ? since.seconds : 0);
}

export function Running({ run: { job, progress } }: { run: Run }) {
  const last = progress.events.at(-1);
  const workers = useStatus().data?.workers;
  const elapsed = useElapsed(last?.seconds ?? 0, last !== undefined && !progress.reconnecting);
  const stop = useMutation({
    mutationFn: () => unwrap(api.POST("/api/v1/jobs/{job_id}/stop", { params: jobPath(job.id) })),
  });
  const stopping = stop.isPending || stop.isSuccess || job.stop_requested;

  let doing = last ? STAGES[last.stage].doing : "Starting";
  if (job.state === "queued" && !last)
    doing = workers === 0 ? "Waiting for a worker to start" : "Waiting for a free worker";
  if (stopping) doing = "Stopping, and verifying the best design";
  if (progress.reconnecting) doing = "Reconnecting";
  const spent = Math.max(
    job.time_limit_s ? elapsed / job.time_limit_s : -1,
    job.max_evaluations ? (last?.evaluations ?? 0) / job.max_evaluations : -1,
  );

  return (
    <Section>
      <Cost
        label="Best cost so far"
        cost={last?.best_cost ?? null}
        currency={job.criteria.currency}
        original={job.original_cost}
      />
      <p className="row" role="status">
        <Spinner /> {doing}…
      </p>
      {spent >= 0 && <progress aria-label="Progress" value={Math.min(1, spent)} />}
      <dl className="facts">
        <dt>Elapsed</dt>
        <dd>
          {duration(Math.floor(elapsed))}
          {job.time_limit_s && ` of ${duration(job.time_limit_s)}`}
        </dd>
        <dt>Designs evaluated</dt>
        <dd>{fixed(last?.evaluations ?? 0)}</dd>
      </dl>
      {last?.stage === "preparing" && elapsed > 4 && (
        <p className="hint">
          The first run after an installation compiles the solver, which can take a minute or two.
        </p>
      )}
      <Button icon={Square} disabled={stopping} onClick={() => stop.mutate()}>
        Stop
      </Button>
      <p className="hint">Stopping keeps the best design. The run goes on if you close this page.</p>
    </Section>
  );
}
