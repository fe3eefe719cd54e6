import { api, unwrap } from "@/api/client";
import { networkPath } from "@/api/networks";
import type { Change } from "./change";

export function sendChange(networkId: string, { key, label, request }: Change, base_revision: number) {
  const params = networkPath(networkId);
  const change = { key, label, base_revision };
  if ("edits" in request)
    return unwrap(
      api.POST("/api/v1/networks/{network_id}/edits", { params, body: { ...change, ...request } }),
    );
  if ("revision" in request)
    return unwrap(
      api.POST("/api/v1/networks/{network_id}/restore", { params, body: { ...change, ...request } }),
    );
  return unwrap(api.POST("/api/v1/networks/{network_id}/apply", { params, body: { ...change, ...request } }));
}
