import { useQuery } from "@tanstack/react-query";
import { useEffect, useMemo } from "react";
import { useSearchParams } from "wouter";
import { api, unwrap } from "@/api/client";
import { isActive, jobPath } from "@/api/jobs";
import type { Assessment, Job } from "@/api/types";
import { type Progress, useProgress } from "./useProgress";

export interface Run {
  job: Job;
  progress: Progress;
  /** The best design so far, the result, or the chosen point of its trade-off front. */
  design: Assessment | undefined;
  /** The index of `design` on the front, when it is one of those. */
  front: number | undefined;
}

// The map follows the search no faster than the eye can, and spends at most a fifth of its time on it.
const FOLLOW_MS = 400;
const FOLLOW_MS_PER_PIPE = 0.2;

function useBestSoFar(job: Job | undefined, bestCost: number | null | undefined) {
  const following = job !== undefined && isActive(job) && bestCost != null;
  const { data, isFetching, refetch } = useQuery({
    queryKey: ["design", job?.id, "best"],
    queryFn: () => unwrap(api.GET("/api/v1/jobs/{job_id}/design", { params: jobPath(job!.id) })),
    enabled: following,
    structuralSharing: false,
    gcTime: 0,
  });
  const behind = following && !isFetching && (data === undefined || data.cost > bestCost + 0.01);
  useEffect(() => {
    if (!behind) return;
    const pause = FOLLOW_MS + FOLLOW_MS_PER_PIPE * Object.keys(data?.pipes ?? {}).length;
    const timer = setTimeout(() => void refetch(), pause);
    return () => clearTimeout(timer);
  }, [behind, data, refetch]);
  return data;
}

function useFrontDesign(job: Job | undefined) {
  const asked = useSearchParams()[0].get("front");
  const front = asked !== null && job?.result?.front?.[Number(asked)] ? Number(asked) : undefined;
  const { data } = useQuery({
    queryKey: ["design", job?.id, front],
    queryFn: async () => {
      const params = { ...jobPath(job!.id), query: { front } };
      return { front, design: await unwrap(api.GET("/api/v1/jobs/{job_id}/design", { params })) };
    },
    enabled: front !== undefined,
    staleTime: Infinity,
    placeholderData: (previous, query) => (query?.queryKey[1] === job?.id ? previous : undefined),
  });
  return front === undefined ? undefined : data;
}

export function useRun(job: Job | undefined, networkId: string): Run | null {
  const progress = useProgress(job?.id, networkId);
  const best = useBestSoFar(job, progress.events.at(-1)?.best_cost);
  const point = useFrontDesign(job);
  return useMemo(
    () => (job ? { job, progress, design: point?.design ?? job.result ?? best, front: point?.front } : null),
    [job, progress, point, best],
  );
}
