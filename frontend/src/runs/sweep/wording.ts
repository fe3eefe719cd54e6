import type { JobSummary } from "@/api/types";

export const SWEPT_LIMITS = [
  ["min_velocity_m_s", "Minimum velocity"],
  ["max_velocity_m_s", "Maximum velocity"],
] as const;

/** Why a point of a sweep has no cost. Only a proof earns the word "impossible". */
export function withoutCost(job: JobSummary): { label: string; final: boolean } | undefined {
  if (job.status === "feasible") return undefined;
  if (job.status === "infeasible")
    return { label: job.proven_infeasible ? "Impossible" : "None found", final: true };
  const label = { queued: "Queued", running: "Running", failed: "Failed", stopped: "Stopped", finished: "" }[
    job.state
  ];
  return { label, final: false };
}
