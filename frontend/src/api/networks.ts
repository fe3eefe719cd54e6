import { keepPreviousData, queryOptions, useQuery } from "@tanstack/react-query";
import { api, queryClient, unwrap } from "./client";
import type { Case, Network } from "./types";

export const networkPath = (id: string) => ({ path: { network_id: id } });

export const networkQuery = (id: string) =>
  queryOptions({
    queryKey: ["network", id],
    queryFn: () => unwrap(api.GET("/api/v1/networks/{network_id}", { params: networkPath(id) })),
    staleTime: 2000,
  });

/** Shows the server's latest word on a network, unless it has been overtaken by a later answer. */
export function storeNetwork(network: Network) {
  queryClient.setQueryData(networkQuery(network.id).queryKey, (known) =>
    known && (known.revision > network.revision || known.criteria_version > network.criteria_version)
      ? known
      : network,
  );
}

export const drawingQuery = (id: string, revision: number) =>
  queryOptions({
    queryKey: ["drawing", id, revision],
    queryFn: () =>
      unwrap(
        api.GET("/api/v1/networks/{network_id}/drawing", {
          params: { ...networkPath(id), query: { revision } },
        }),
      ),
    staleTime: Infinity,
    gcTime: 30_000,
    structuralSharing: false,
  });

export function useDrawing(id: string, revision: number) {
  return useQuery({ ...drawingQuery(id, revision), placeholderData: keepPreviousData });
}

/** One revision solved in one case. The case's limits are left out, so changing them needs no new solution. */
export function analysisQuery(
  id: string,
  revision: number,
  { time_h, demand_factor, extra_demand_l_s, closed }: Case,
) {
  const body = { revision, case: { time_h, demand_factor, extra_demand_l_s, closed } };
  return queryOptions({
    queryKey: ["analysis", id, body],
    queryFn: ({ signal }) =>
      unwrap(api.POST("/api/v1/networks/{network_id}/analysis", { params: networkPath(id), body, signal })),
    staleTime: Infinity,
    gcTime: 60_000,
    structuralSharing: false,
  });
}
