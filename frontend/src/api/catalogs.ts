import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, queryClient, unwrap } from "./client";
import type { HeadLossFormula, Schemas } from "./types";

export const catalogPath = (id: string) => ({ path: { catalog_id: id } });

/** The bundled catalogs, with roughness in the terms of the formula, and the user's own. */
export function useCatalogs(head_loss: HeadLossFormula) {
  return useQuery({
    queryKey: ["catalogs", head_loss],
    queryFn: () => unwrap(api.GET("/api/v1/catalogs", { params: { query: { head_loss } } })),
    placeholderData: keepPreviousData,
  });
}

export function refreshCatalogs() {
  return queryClient.invalidateQueries({ queryKey: ["catalogs"] });
}

export async function createCatalog(body: Schemas["CatalogBody"]) {
  const catalog = await unwrap(api.POST("/api/v1/catalogs", { body }));
  await refreshCatalogs();
  return catalog;
}
