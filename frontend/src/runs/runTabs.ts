import type { Job } from "@/api/types";
import type { Workspace } from "@/workspace/context";
import type { DrawerTab } from "@/workspace/extensions";
import { setView } from "@/workspace/view";
import { Convergence } from "./Convergence";
import { TradeOff } from "./result/TradeOff";
import { WholeDay } from "./result/WholeDay";
import { SweepChart } from "./sweep/SweepChart";

const CHARTS = ["convergence", "sweep", "trade-off", "day"];

/** The chart that says most about a run as it is now. An infeasible run has no curve. */
export function chartFor({ sweep_id, result }: Job, compared: boolean): string | null {
  if (compared) return "convergence";
  if (sweep_id) return "sweep";
  if (result?.front.length) return "trade-off";
  return result?.status === "infeasible" ? null : "convergence";
}

/** Opens the drawer on a chart, or with none, shuts it unless it shows something else. */
export function showChart(chart: string | null) {
  setView(({ drawerTab }) => ({ drawerTab: chart ?? (CHARTS.includes(drawerTab ?? "") ? null : drawerTab) }));
}

/** The drawer's charts, of which only Convergence is always there. */
export function runTabs({ run, sweep, baseJob }: Workspace): DrawerTab[] {
  const tabs: DrawerTab[] = [{ id: "convergence", label: "Convergence", Content: Convergence }];
  if (sweep) tabs.push({ id: "sweep", label: "Sweep", Content: SweepChart });
  if (!baseJob && run?.job.result?.front?.length)
    tabs.push({ id: "trade-off", label: "Trade-off", Content: TradeOff });
  if (!baseJob && run?.design?.day) tabs.push({ id: "day", label: "Whole day", Content: WholeDay });
  return tabs;
}
