import type { JobSummary } from "@/api/types";
import { Badge } from "@/ui/Callout";
import { Spinner } from "@/ui/Empty";

export function VerdictBadge({ job }: { job: Pick<JobSummary, "state" | "status"> }) {
  if (job.status === "feasible") return <Badge tone="good">Feasible</Badge>;
  if (job.status === "infeasible") return <Badge tone="bad">Infeasible</Badge>;
  if (job.state === "failed") return <Badge tone="bad">Failed</Badge>;
  if (job.state !== "running") return <Badge>{job.state === "queued" ? "Queued" : "Stopped"}</Badge>;
  return (
    <Badge tone="info">
      <Spinner /> Running
    </Badge>
  );
}
