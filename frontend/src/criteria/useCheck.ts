import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, unwrap } from "@/api/client";
import { networkPath } from "@/api/networks";
import { useDebounced } from "@/ui/useDebounced";
import { useWorkspace } from "@/workspace/context";

/** What the server can say about the criteria before any run. `stale` while they are ahead of it. */
export function useCheck() {
  const { network, criteria, model, results, unsolvable } = useWorkspace();
  const body = { revision: network.revision, criteria: useDebounced(criteria, 300) };
  const { data, error, isPlaceholderData, isLoading } = useQuery({
    queryKey: ["check", network.id, body],
    queryFn: ({ signal }) =>
      unwrap(
        api.POST("/api/v1/networks/{network_id}/check", { params: networkPath(network.id), body, signal }),
      ),
    // On a large model the two would slow each other, and the colours matter first.
    enabled: model.pipes.size > 0 && Boolean(results ?? unsolvable),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 60_000,
  });
  return { data, error, stale: isLoading || isPlaceholderData || body.criteria !== criteria };
}
