import { type Parcel, randomKey } from "./change";

/** Keeps a page's unsent changes in the browser's storage, and finds those that closed pages left. */
export class Shelf {
  /** True while the storage has no room, so that closing the page would lose changes. */
  overflowing = false;
  private readonly key: string;
  private readonly earlier: string[];

  constructor(networkId: string) {
    const prefix = `loopwright.edits.${networkId}.`;
    this.earlier = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    this.key = prefix + randomKey();
  }

  put(parcel: Parcel) {
    try {
      if (parcel.pending.length > 0) localStorage.setItem(this.key, JSON.stringify(parcel));
      else localStorage.removeItem(this.key);
      this.overflowing = false;
    } catch {
      this.overflowing = true;
    }
  }

  /** Tells other tabs that this page is open. Returns the way to stop. */
  hold(): () => void {
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    if ("locks" in navigator) void navigator.locks.request(this.key, () => released);
    return release;
  }

  /** Offers what a closed page left. Without locks an open tab's may be taken too, which the keys make safe. */
  async offer(take: (parcel: Parcel) => boolean) {
    if (this.earlier.length === 0) return;
    const held = "locks" in navigator ? (await navigator.locks.query()).held : [];
    for (const key of this.earlier) {
      const text = localStorage.getItem(key);
      if (!text || held?.some(({ name }) => name === key) || !take(JSON.parse(text) as Parcel)) continue;
      return localStorage.removeItem(key);
    }
  }
}
