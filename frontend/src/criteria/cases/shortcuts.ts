import type { Case } from "@/api/types";
import { toast } from "@/ui/toasts";
import { count } from "@/units/format";
import { useWorkspace } from "@/workspace/context";

const MOST_CASES = 500;

export interface Fire {
  flowLs: number;
  minPressureM: number | null;
  maxVelocityMs: number | null;
}

// Pipes stand still beyond a closure and rush toward a hydrant, so neither case asks for a minimum velocity.
export function fireCase(junction: string, fire: Fire, { time_h }: Case): Case {
  return {
    name: `fire at ${junction}`,
    time_h,
    extra_demand_l_s: { [junction]: fire.flowLs },
    min_pressure_m: fire.minPressureM,
    min_velocity_m_s: 0,
    max_velocity_m_s: fire.maxVelocityMs,
  };
}

export function outageCase(pipe: string, { time_h }: Case): Case {
  return { name: `outage of ${pipe}`, time_h, closed: [pipe], min_velocity_m_s: 0 };
}

/** A new case replaces one of its name. */
export function withCases(existing: Case[], added: Case[]): Case[] {
  return [...new Map([...existing, ...added].map((given) => [given.name, given])).values()];
}

/** Adds cases. The peak hour, implied while there are none, becomes the first so that it still has to hold. */
export function useAddCases() {
  const { draft, cases } = useWorkspace();
  return (added: Case[]) => {
    const all = withCases(cases, added);
    if (all.length > MOST_CASES) {
      return toast(
        `That would make ${count(all.length, "load case")}, and the limit is ${MOST_CASES}.`,
        "bad",
      );
    }
    draft.update({ cases: all });
    toast(
      added.length === 1
        ? `Added the load case “${added[0]!.name}”`
        : `Added ${count(added.length, "load case")}`,
      "good",
    );
  };
}
