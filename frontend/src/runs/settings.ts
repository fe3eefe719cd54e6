import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { JobSummary } from "@/api/types";

export type RunSettings = Pick<
  JobSummary,
  "method" | "seed" | "time_limit_s" | "max_evaluations" | "trade_off"
> & {
  workers: number | null;
};

const USUAL: RunSettings = {
  method: "auto",
  seed: 1,
  time_limit_s: null,
  max_evaluations: null,
  workers: null,
  trade_off: false,
};

const useByNetwork = create<Record<string, RunSettings>>()(
  persist(() => ({}), { name: "loopwright.run-settings" }),
);

export const runSettings = (networkId: string): RunSettings => useByNetwork.getState()[networkId] ?? USUAL;

/** How a network's next run searches, as last chosen in this browser. */
export function useRunSettings(networkId: string) {
  const settings = useByNetwork((all) => all[networkId]) ?? USUAL;
  const change = (changes: Partial<RunSettings>) =>
    useByNetwork.setState({ [networkId]: { ...settings, ...changes } });
  return [settings, change] as const;
}
