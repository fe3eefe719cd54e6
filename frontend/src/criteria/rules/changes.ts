import type { Action, Criteria } from "@/api/types";
import { changed, changedEntries } from "../records";

/** Takes pipes out of their groups. A group needs two. */
export function ungrouped(criteria: Criteria, pipes: string[]): Criteria {
  const leaving = new Set(pipes);
  const groups = criteria.groups?.map((group) => group.filter((id) => !leaving.has(id)));
  return changed(criteria, { groups: groups?.filter((group) => group.length > 1) });
}

export function grouped(criteria: Criteria, pipes: string[]): Criteria {
  return { ...criteria, groups: [...(ungrouped(criteria, pipes).groups ?? []), pipes] };
}

/** Sets the action, and drops what it makes meaningless. */
export function withAction(criteria: Criteria, pipes: string[], action: Action): Criteria {
  const rules = changedEntries(criteria.pipes, pipes, {
    action: action === (criteria.default_action ?? "size") ? undefined : action,
    ...(action !== "upgrade" && { relining: undefined }),
    ...(action === "keep" && { sizes: undefined, cost_factor: undefined, min_velocity_m_s: undefined }),
  });
  return { ...(action === "keep" ? ungrouped(criteria, pipes) : criteria), pipes: rules };
}
