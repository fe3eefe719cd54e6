import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "./client";

export const statusQuery = {
  queryKey: ["status"],
  queryFn: () => unwrap(api.GET("/api/v1/status")),
  staleTime: Infinity,
  retry: false,
};

/** The server's status as last polled by the App. An error means that it is away. */
export function useStatus() {
  return useQuery({ ...statusQuery, retryOnMount: false });
}
