import type { Workspace } from "@/workspace/context";
import type { DrawerTab } from "@/workspace/extensions";
import { Convergence } from "./Convergence";
import { TradeOff } from "./result/TradeOff";
import { WholeDay } from "./result/WholeDay";
import { SweepChart } from "./sweep/SweepChart";

/** The drawer's charts, of which only Convergence is always there. */
export function runTabs({ run, sweep, baseJob }: Workspace): DrawerTab[] {
  const tabs: DrawerTab[] = [{ id: "convergence", label: "Convergence", Content: Convergence }];
  if (sweep) tabs.push({ id: "sweep", label: "Sweep", Content: SweepChart });
  if (!baseJob && run?.job.result?.front?.length)
    tabs.push({ id: "trade-off", label: "Trade-off", Content: TradeOff });
  if (!baseJob && run?.design?.day) tabs.push({ id: "day", label: "Whole day", Content: WholeDay });
  return tabs;
}
