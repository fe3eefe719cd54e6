import type { Criteria } from "@/api/types";
import type { CriteriaDraft } from "@/criteria/CriteriaDraft";
import { merged, same } from "@/criteria/records";
import type { History, Step } from "./History";
import type { Outbox } from "./Outbox";

// The steps of one drag of a slider come faster than this, and are undone together.
const SAME_GESTURE_MS = 700;

export function criteriaStep(draft: CriteriaDraft, before: Criteria, after: Criteria): Step {
  return {
    label: "Change the criteria",
    undo: () => draft.set(merged(after, before, draft.criteria)),
    redo: () => draft.set(merged(before, after, draft.criteria)),
  };
}

function changedKeys(before: Criteria, after: Criteria): string {
  const keys = Object.keys({ ...before, ...after }) as (keyof Criteria)[];
  const changed = keys.filter((key) => !same(before[key], after[key]));
  return changed.every((key) => typeof after[key] === "number") ? changed.join() : "";
}

/** Puts the user's changes of the criteria into the history. Returns the way to stop. */
export function recordCriteria(draft: CriteriaDraft, history: History, outbox: Outbox): () => void {
  let last: { step: Step; before: Criteria; keys: string; time: number } | undefined;
  return draft.onUpdate((before, after) => {
    const [keys, time] = [changedKeys(before, after), performance.now()];
    const top = history.store.getState().done.at(-1);
    if (keys && last?.keys === keys && last.step === top && time - last.time < SAME_GESTURE_MS) {
      before = last.before;
      history.forget((step) => step === top);
    }
    // The criteria follow an undone rename or deletion only once the server has made it.
    const { label, undo, redo } = criteriaStep(draft, before, after);
    const step = { label, undo: () => outbox.inTurn(undo), redo: () => outbox.inTurn(redo) };
    last = { step, before, keys, time };
    history.push(step);
  });
}
