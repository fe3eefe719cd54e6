import { useInfiniteQuery } from "@tanstack/react-query";
import { api, unwrap } from "@/api/client";
import { networkPath } from "@/api/networks";
import { useWorkspace } from "@/workspace/context";

/** The network's revisions, newest first, a page at a time. */
export function useRevisions() {
  const { network } = useWorkspace();
  const query = useInfiniteQuery({
    queryKey: ["revisions", network.id, network.revision],
    queryFn: ({ pageParam: offset }) =>
      unwrap(
        api.GET("/api/v1/networks/{network_id}/revisions", {
          params: { ...networkPath(network.id), query: { offset, limit: 50 } },
        }),
      ),
    initialPageParam: 0,
    getNextPageParam: ({ items, total }, _pages, offset) =>
      offset + items.length < total ? offset + items.length : undefined,
    gcTime: 0,
  });
  return { ...query, revisions: query.data?.pages.flatMap((page) => page.items) };
}
