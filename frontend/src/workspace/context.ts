import { createContext, use } from "react";
import type { Case, Criteria, Drawing, Job, Network, Schemas, Sweep } from "@/api/types";
import type { CriteriaDraft } from "@/criteria/CriteriaDraft";
import type { NetworkMap } from "@/map/NetworkMap";
import type { Run } from "@/runs/useRun";
import type { Units } from "@/units/units";
import type { Model } from "./model";
import type { Results } from "./results";

export interface Workspace {
  network: Network;
  map: NetworkMap;
  /** What the map shows: the current revision, or the one that the open run started from. */
  model: Model;
  /** That revision as the server has it, without edits that are still on their way. */
  saved: Drawing;
  /** False while a run, a sweep or a comparison is open. */
  editable: boolean;
  units: Units;
  /** The open run's criteria, or else the network's own. */
  criteria: Criteria;
  /** The network's own criteria, and the way to change them. */
  draft: CriteriaDraft;
  cases: (Case & { name: string })[];
  /** The case on show; null for the worst of all. */
  loadCase: (Case & { name: string }) | null;
  /** Undefined until the first solution, and when the network cannot be solved. */
  results: Results | undefined;
  /** Why the network as it stands cannot be solved. */
  unsolvable: Error | null;
  /** What EPANET had to say about the network as it stands. */
  analysisNotices: string[];
  /** Asks the sizes and profile routes about the state that is on the map. */
  solveRequest: Schemas["AnalysisRequest"];
  run: Run | null;
  /** The run that the open one is compared with. */
  baseJob: Job | null;
  /** The open sweep, or the one that the open run belongs to. */
  sweep: Sweep | null;
}

export const WorkspaceContext = createContext<Workspace | null>(null);

export function useWorkspace(): Workspace {
  const workspace = use(WorkspaceContext);
  if (!workspace) throw new Error("useWorkspace needs a workspace around it");
  return workspace;
}
