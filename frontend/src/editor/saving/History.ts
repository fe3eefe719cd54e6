import { createStore } from "zustand";
import { type Change, newChange } from "./change";
import type { Outbox } from "./Outbox";

export interface Step {
  label: string;
  undo: () => void;
  redo: () => void;
  /** The changes that it has sent, if it changes the network's file. */
  changes?: Change[];
}

const MOST_STEPS = 1000;

/** One undo history for the network, its criteria and its backdrop. */
export class History {
  readonly store = createStore<{ done: Step[]; undone: Step[] }>(() => ({ done: [], undone: [] }));

  push(step: Step) {
    this.store.setState(({ done }) => ({ done: [...done, step].slice(-MOST_STEPS), undone: [] }));
  }

  undo(): Step | undefined {
    const { done, undone } = this.store.getState();
    const step = done.at(-1);
    if (step) this.store.setState({ done: done.slice(0, -1), undone: [...undone, step] });
    step?.undo();
    return step;
  }

  redo(): Step | undefined {
    const { done, undone } = this.store.getState();
    const step = undone.at(-1);
    if (step) this.store.setState({ done: [...done, step], undone: undone.slice(0, -1) });
    step?.redo();
    return step;
  }

  forget(which: (step: Step) => boolean) {
    const kept = (steps: Step[]) => steps.filter((step) => !which(step));
    this.store.setState(({ done, undone }) => ({ done: kept(done), undone: kept(undone) }));
  }
}

/**
 * The step for a change in the outbox. Undo and redo are one move: take back the step's latest change,
 * by withdrawing it if it has not left, and otherwise by restoring the revision before it.
 */
export function stepOf(outbox: Outbox, change: Change): Step {
  const changes = [change];
  let withdrawn = false;
  const flip = (verb: string) => {
    const last = changes.at(-1)!;
    if (withdrawn) {
      withdrawn = false;
      outbox.add(last);
    } else if (outbox.withdraw(last)) {
      withdrawn = true;
    } else {
      changes.push(outbox.add(newChange(`${verb}: ${change.label}`, { revision: last.base! })));
    }
  };
  return { label: change.label, changes, undo: () => flip("Undo"), redo: () => flip("Redo") };
}
