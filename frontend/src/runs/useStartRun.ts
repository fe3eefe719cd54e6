import { useMutation } from "@tanstack/react-query";
import { useLocation } from "wouter";
import { api, queryClient, unwrap } from "@/api/client";
import { jobQuery, refreshRuns } from "@/api/jobs";
import { addresses } from "@/app/addresses";
import type { CriteriaDraft } from "@/criteria/CriteriaDraft";
import { select } from "@/map/selection";
import { useWorkspace } from "@/workspace/context";
import { useUnsaved } from "@/workspace/view";
import { runSettings } from "./settings";

/** Waits until the server has every change, so that a run or a download is of what the user sees. */
export async function everythingSaved(draft: CriteriaDraft) {
  while (useUnsaved.getState().saveState === "saving")
    await new Promise((resolve) => setTimeout(resolve, 50));
  if (useUnsaved.getState().saveState !== "saved") {
    throw new Error("The latest edits have not reached the server yet, so they would be left out.");
  }
  await draft.flush();
}

export function useStartRun() {
  const { network, draft } = useWorkspace();
  const [, navigate] = useLocation();
  return useMutation({
    mutationFn: async () => {
      await everythingSaved(draft);
      const body = { network_id: network.id, criteria: draft.criteria, ...runSettings(network.id) };
      return unwrap(api.POST("/api/v1/jobs", { body }));
    },
    onSuccess: (job) => {
      queryClient.setQueryData(jobQuery(job.id).queryKey, job);
      void refreshRuns(network.id);
      select();
      navigate(addresses.run(network.id, job.id));
    },
  });
}
