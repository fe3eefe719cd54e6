import { createStore } from "zustand";
import { api, isPassing, unwrap } from "@/api/client";
import { ApiError } from "@/api/errors";
import { networkPath, storeNetwork } from "@/api/networks";
import type { Criteria, Network } from "@/api/types";
import { toast } from "@/ui/toasts";
import { changed, merged, same } from "./records";

export type SaveState = "saved" | "saving" | "waiting" | "refused";
export type CriteriaChange = Partial<Criteria> | ((criteria: Criteria) => Criteria);
type Listener = (before: Criteria, after: Criteria) => void;

const PAUSE_MS = 400;
const RETRY_MS = 2000;

/**
 * A network's criteria as the user sees them. Changes save themselves, wait in the browser while
 * the server is away, and are merged with any that were made elsewhere meanwhile.
 */
export class CriteriaDraft {
  readonly store;
  private readonly id: string;
  private readonly storageKey: string;
  private readonly listeners = new Set<Listener>();
  private base: Criteria;
  private version: number;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private queue: Promise<void> = Promise.resolve();
  private sending = false;
  /** What the server said while a save was on its way. */
  private held: Network | null = null;

  constructor(network: Network) {
    this.id = network.id;
    this.storageKey = `loopwright.criteria.${network.id}`;
    this.base = network.criteria;
    this.version = network.criteria_version;
    this.store = createStore<{ criteria: Criteria; saveState: SaveState }>(() => ({
      criteria: network.criteria,
      saveState: "saved",
    }));
    const unsent = JSON.parse(localStorage.getItem(this.storageKey) ?? "null") as [Criteria, Criteria] | null;
    if (unsent) this.set(merged(...unsent, network.criteria));
  }

  get criteria(): Criteria {
    return this.store.getState().criteria;
  }

  /** A change by the user. A key changed to undefined is left out of the criteria. */
  readonly update = (change: CriteriaChange) => {
    const before = this.criteria;
    const after = typeof change === "function" ? change(before) : changed(before, change);
    if (same(before, after)) return;
    this.set(after);
    for (const listener of this.listeners) listener(before, after);
  };

  /** Hears of the user's changes, as an undo history must. Returns the way to stop. */
  onUpdate(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Replaces the criteria without telling the listeners. */
  set(criteria: Criteria) {
    this.store.setState({ criteria, saveState: "saving" });
    this.keep();
    this.saveIn(PAUSE_MS);
  }

  /** Takes in the server's criteria, which an edit of the network or another tab may have changed. */
  receive(network: Network) {
    if (this.sending) this.held = network;
    if (this.sending || network.criteria_version <= this.version) return;
    const criteria = merged(this.base, this.criteria, network.criteria, () =>
      toast("The same criteria were also changed elsewhere. The values on this page were kept.", "warn"),
    );
    [this.base, this.version] = [network.criteria, network.criteria_version];
    if (!same(criteria, this.criteria)) this.store.setState({ criteria });
  }

  /** Saves now. Never rejects: `saveState` says how it went. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.queue = this.queue.then(() => this.save());
    return this.queue;
  }

  private saveIn(milliseconds: number) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), milliseconds);
  }

  private keep() {
    try {
      localStorage.setItem(this.storageKey, JSON.stringify([this.base, this.criteria]));
    } catch {
      // The browser's storage is full. The change still lives in this page until it is sent.
    }
  }

  private async save() {
    try {
      while (!same(this.criteria, this.base)) await this.send();
      localStorage.removeItem(this.storageKey);
      this.store.setState({ saveState: "saved" });
    } catch (error) {
      const passing = isPassing(error) || (error instanceof ApiError && error.status === 401);
      this.store.setState({ saveState: passing ? "waiting" : "refused" });
      if (passing) this.saveIn(RETRY_MS);
      else toast(`The criteria were not saved. ${(error as Error).message}`, "bad");
    }
  }

  private async send() {
    const { criteria } = this;
    const params = networkPath(this.id);
    const body = { criteria, base_version: this.version };
    let network: Network;
    try {
      this.sending = true;
      network = await unwrap(api.PUT("/api/v1/networks/{network_id}/criteria", { params, body }));
      [this.base, this.version] = [criteria, network.criteria_version];
      this.keep();
    } catch (error) {
      if (!(error instanceof ApiError) || error.status !== 409) throw error;
      network = await unwrap(api.GET("/api/v1/networks/{network_id}", { params }));
      if (network.criteria_version <= this.version) throw error;
    } finally {
      this.sending = false;
    }
    this.receive(network);
    if (this.held) this.receive(this.held);
    storeNetwork(network);
  }
}
