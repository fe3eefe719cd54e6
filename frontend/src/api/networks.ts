import { keepPreviousData, queryOptions, useQuery } from "@tanstack/react-query";
import { api, queryClient, unwrap } from "./client";
import type { Network } from "./types";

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
