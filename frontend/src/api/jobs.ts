import { queryOptions, skipToken, useQuery } from "@tanstack/react-query";
import { allPages, api, queryClient, unwrap } from "./client";
import type { JobSummary } from "./types";

export const jobPath = (id: string) => ({ path: { job_id: id } });
export const sweepPath = (id: string) => ({ path: { sweep_id: id } });

export const isActive = (job: Pick<JobSummary, "state">): boolean =>
  job.state === "queued" || job.state === "running";

export const jobQuery = (id: string | undefined) =>
  queryOptions({
    queryKey: ["job", id],
    queryFn: id ? () => unwrap(api.GET("/api/v1/jobs/{job_id}", { params: jobPath(id) })) : skipToken,
    // Events announce the end. Polling covers a proxy that lets no WebSocket through.
    refetchInterval: ({ state }) => (state.data && isActive(state.data) ? 3000 : false),
    staleTime: ({ state }) => (state.data && !isActive(state.data) ? Infinity : 0),
  });

/** A network's runs, newest first, the points of its sweeps included. */
export function useJobs(network_id: string) {
  return useQuery({
    queryKey: ["runs", network_id, "jobs"],
    queryFn: () =>
      allPages((offset) => unwrap(api.GET("/api/v1/jobs", { params: { query: { network_id, offset } } }))),
    refetchInterval: ({ state }) => (state.data?.some(isActive) ? 2000 : false),
  });
}

export function useSweeps(network_id: string) {
  return useQuery({
    queryKey: ["runs", network_id, "sweeps"],
    queryFn: () =>
      allPages((offset) => unwrap(api.GET("/api/v1/sweeps", { params: { query: { network_id, offset } } }))),
    refetchInterval: ({ state }) => (state.data?.some((sweep) => sweep.jobs.some(isActive)) ? 1000 : false),
  });
}

export function refreshRuns(networkId: string) {
  return queryClient.invalidateQueries({ queryKey: ["runs", networkId] });
}
