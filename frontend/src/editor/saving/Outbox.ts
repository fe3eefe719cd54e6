import { createStore } from "zustand";
import { ApiError } from "@/api/errors";
import type { Drawing, Schemas } from "@/api/types";
import { type Change, newChange, type Parcel } from "./change";
import { Snapshots } from "./Snapshots";

export interface Ports {
  send(change: Change, base: number): Promise<Schemas["Saved"]>;
  /** Keeps what waits where it outlives the page. */
  shelve(parcel: Parcel): void;
  /** `last` when nothing else waits. */
  onSaved(saved: Schemas["Saved"], last: boolean): void;
  onRefused(change: Change, error: Error): void;
  /** The network moved on elsewhere, so earlier revisions are no longer this page's to return to. */
  onOvertaken(): void;
}

interface State {
  pending: readonly Change[];
  status: "saved" | "saving" | "waiting" | "conflict";
  /** What to show in place of the server's drawing, while that is behind. */
  drawing: Drawing | null;
  /** Why the server did not take the first change. */
  error: Error | null;
}

const RETRY_MS = 1500;
const mayPass = (error: unknown) =>
  error instanceof ApiError && (error.passing || [401, 429, 507].includes(error.status));

/** Sends a network's changes in order, each for the revision that the one before it made. */
export class Outbox {
  readonly store = createStore<State>(() => ({ pending: [], status: "saved", drawing: null, error: null }));
  readonly snapshots = new Snapshots();
  /** Off once the page has left the network: what cannot be sent then stays on the shelf. */
  retries = true;
  private pending: Change[] = [];
  private latest: Drawing | undefined;
  private held: "waiting" | "conflict" | null = null;
  private sending = false;
  private error: Error | null = null;
  /** The conflict as it stood, to go back to if the changes do not fit the newer revision. */
  private beforeMerge: (Parcel & { merged: Change }) | null = null;

  constructor(
    public base: number,
    private readonly ports: Ports,
  ) {}

  add(change: Change): Change {
    this.pending.push(change);
    this.go();
    return change;
  }

  /** Takes back the last change, if the server cannot have seen it. */
  withdraw(change: Change): boolean {
    if (change.base !== undefined || this.pending.at(-1) !== change) return false;
    this.pending.pop();
    this.go();
    return true;
  }

  /** Runs something after the changes that are on their way now, and before any later ones are sent. */
  inTurn(run: () => void) {
    const last = this.pending.at(-1);
    const due = ({ pending, status }: State) => !last || !pending.includes(last) || status !== "saving";
    if (due(this.store.getState())) return run();
    const stop = this.store.subscribe((state) => {
      if (!due(state)) return;
      stop();
      run();
    });
  }

  /** Takes over what a closed page left unsent. */
  adopt(parcel: Parcel): boolean {
    if (this.pending.length > 0) return false;
    [this.base, this.pending] = [parcel.base, parcel.pending];
    this.go();
    return true;
  }

  /** Takes in a drawing from the server. */
  receive(drawing: Drawing) {
    this.snapshots.set(drawing.revision, drawing);
    this.latest = drawing;
    this.publish();
  }

  /** Ends a conflict by dropping this page's changes. */
  discard(theirs: number) {
    this.resume(theirs, []);
  }

  /** Ends a conflict by making this page's edits to the newer revision, all or none. */
  merge(theirs: number): Change {
    const edits = this.pending.flatMap(({ request }) => ("edits" in request ? request.edits : []));
    const merged = newChange(this.pending.map(({ label }) => label).join("; "), { edits });
    this.beforeMerge = { base: this.base, pending: this.pending, merged };
    this.resume(theirs, [merged]);
    return merged;
  }

  /** Ends a conflict with the network as this page has it. The other changes stay in the revisions. */
  overrule(theirs: number) {
    const back = newChange(`Restore revision ${this.base}`, { revision: this.base });
    this.resume(theirs, [back, ...this.pending]);
  }

  private resume(base: number, pending: Change[]) {
    [this.base, this.pending, this.held, this.error] = [base, pending, null, null];
    this.go();
  }

  private go() {
    const [head] = this.pending;
    if (head && !this.sending && !this.held) {
      head.base = this.base;
      void this.send(head);
    }
    this.ports.shelve({ base: this.base, pending: this.pending });
    this.publish();
  }

  private async send(change: Change) {
    this.sending = true;
    try {
      const saved = await this.ports.send(change, this.base);
      const from = this.snapshots.get(this.base);
      if (from && !this.snapshots.get(saved.revision))
        this.snapshots.set(saved.revision, this.snapshots.after(from, change));
      [this.base, this.held, this.error] = [saved.revision, null, null];
      this.pending.shift();
      this.ports.onSaved(saved, this.pending.length === 0);
    } catch (error) {
      this.fail(change, error as Error);
    }
    this.sending = false;
    this.go();
  }

  private fail(change: Change, error: Error) {
    [this.held, this.error] = [null, null];
    if (mayPass(error)) {
      [this.held, this.error] = ["waiting", error];
      if (this.retries) setTimeout(() => void this.send(change), RETRY_MS);
    } else if (error instanceof ApiError && error.status === 409) {
      this.held = "conflict";
    } else if (this.beforeMerge?.merged === change) {
      const { base, pending } = this.beforeMerge;
      [this.base, this.pending] = [base, [...pending, ...this.pending.slice(1)]];
      [this.held, this.error] = ["conflict", error];
    } else {
      this.pending.shift();
      this.ports.onRefused(change, error);
    }
  }

  private publish() {
    const { pending, latest, snapshots, error } = this;
    if (pending.length === 0 && latest && latest.revision > this.base) {
      this.base = latest.revision;
      this.ports.onOvertaken();
    }
    snapshots.keepPreviewsOf(pending);
    const from = snapshots.get(this.base) ?? latest;
    const drawing = from && pending.reduce((shown, change) => snapshots.after(shown, change), from);
    this.store.setState({
      pending: [...pending],
      status: this.held ?? (pending.length > 0 ? "saving" : "saved"),
      drawing: drawing && drawing !== latest ? drawing : null,
      error,
    });
  }
}
