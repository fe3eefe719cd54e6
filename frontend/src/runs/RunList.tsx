import { ChartSpline, GitCompare, History } from "lucide-react";
import { useState } from "react";
import { Link, useLocation } from "wouter";
import { isActive, useJobs, useSweeps } from "@/api/jobs";
import type { JobSummary, Sweep } from "@/api/types";
import { addresses } from "@/app/addresses";
import { Button } from "@/ui/Button";
import { Badge, ErrorCallout } from "@/ui/Callout";
import { Empty, Loading } from "@/ui/Empty";
import { Section } from "@/ui/Fold";
import { count, duration, money, when } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { RunMenu } from "./RunMenu";
import { VerdictBadge } from "./VerdictBadge";

function RunRow({ job, ticked, onTick }: { job: JobSummary; ticked: boolean; onTick: () => void }) {
  const cost = job.cost ?? job.best_cost;
  return (
    <li>
      <input
        type="checkbox"
        aria-label={`Compare ${job.name}`}
        disabled={job.status === null}
        checked={ticked}
        onChange={onTick}
      />
      <Link href={addresses.run(job.network_id, job.id)} className="grow">
        <span className="row spread">
          <strong className="clip">{job.name}</strong>
          <span className="number">{cost !== null && money(cost)}</span>
        </span>
        <span className="row spread">
          <span className="hint clip">
            {when(job.created_at)}
            {job.seconds > 0 && ` · ${duration(job.seconds)}`}
          </span>
          <VerdictBadge job={job} />
        </span>
      </Link>
      <RunMenu job={job} />
    </li>
  );
}

function SweepRow({ sweep }: { sweep: Sweep }) {
  return (
    <li className="sweep-row">
      <ChartSpline className="muted" />
      <Link href={addresses.sweep(sweep.network_id, sweep.id)} className="grow">
        <strong>{sweep.name}</strong>
        <span className="row spread">
          <span className="hint">{when(sweep.created_at)}</span>
          {sweep.jobs.some(isActive) ? (
            <VerdictBadge job={{ state: "running", status: null }} />
          ) : (
            <Badge>{count(sweep.jobs.length, "run")}</Badge>
          )}
        </span>
      </Link>
    </li>
  );
}

export function RunList() {
  const { network } = useWorkspace();
  const jobs = useJobs(network.id);
  const sweeps = useSweeps(network.id).data ?? [];
  const [ticked, setTicked] = useState<string[]>([]);
  const [, navigate] = useLocation();
  if (jobs.isLoadingError) {
    return (
      <Section>
        <ErrorCallout title="The runs could not be listed" error={jobs.error} />
      </Section>
    );
  }
  if (!jobs.data) return <Loading>Listing the runs…</Loading>;

  const single = jobs.data.filter((job) => job.sweep_id === null);
  const items = [...single, ...sweeps].sort((a, b) => Date.parse(b.created_at) - Date.parse(a.created_at));
  if (items.length === 0) {
    return (
      <Empty icon={History} title="No runs yet">
        Set the criteria and press Optimize. Each run is kept here with its design.
      </Empty>
    );
  }
  const [later, earlier] = single.filter((job) => ticked.includes(job.id));
  const tick = (id: string) =>
    setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked.slice(-1), id]);
  return (
    <>
      <div className="panel-head row spread list-head">
        <span className="hint">Tick two runs to compare them.</span>
        <Button
          small
          icon={GitCompare}
          disabled={!earlier}
          onClick={() => navigate(addresses.comparison(network.id, earlier!.id, later!.id))}
        >
          Compare
        </Button>
      </div>
      <ul className="plain-list run-list" aria-label="Runs">
        {items.map((item) =>
          "jobs" in item ? (
            <SweepRow key={item.id} sweep={item} />
          ) : (
            <RunRow key={item.id} job={item} ticked={ticked.includes(item.id)} onTick={() => tick(item.id)} />
          ),
        )}
      </ul>
    </>
  );
}
