import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ApiError } from "@/api/errors";
import type { Schemas } from "@/api/types";
import { preview } from "../preview/preview";
import { SMALL } from "../testing";
import { type Change, newChange, type Parcel } from "./change";
import { History, stepOf } from "./History";
import { Outbox } from "./Outbox";

/** An outbox and its history, against a server that keeps the API's rules and can lose requests or answers. */
function setUp() {
  const server = { revisions: [SMALL], keys: new Map<string, number>(), fault: "" };
  const heard = { refused: [] as string[], overtaken: 0, shelf: null as Parcel | null };
  const latest = () => ({ ...server.revisions.at(-1)!, revision: server.revisions.length });
  const revise = ({ key, request, label }: Change, base: number) => {
    if (server.keys.has(key)) return;
    if (base !== server.revisions.length) throw new ApiError("Changed elsewhere.", 409);
    if (label === "bad") throw new ApiError("No.", 422);
    const made = "edits" in request ? preview(latest(), request.edits) : undefined;
    server.keys.set(
      key,
      server.revisions.push(made ?? server.revisions[(request as { revision: number }).revision - 1]!),
    );
  };
  const history = new History();
  let fetched = latest();
  const outbox: Outbox = new Outbox(1, {
    async send(change, base) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      if (server.fault !== "request") revise(change, base);
      if (server.fault) throw new ApiError("Away.", 0);
      return { revision: server.keys.get(change.key) } as Schemas["Saved"];
    },
    shelve: (parcel) => (heard.shelf = structuredClone(parcel)),
    onSaved: (_saved, last) =>
      last && setTimeout((drawing) => outbox.receive((fetched = drawing)), 5, latest()),
    onRefused: ({ label }) => heard.refused.push(label),
    onOvertaken: () => heard.overtaken++,
  });
  outbox.receive(fetched);
  const add = (id: string) =>
    history.push(
      stepOf(outbox, outbox.add(newChange(id, { edits: [{ op: "add_junction", id, at: [0, 0] }] }))),
    );
  const added = (drawing: typeof SMALL) => drawing.junctions.slice(2).map(({ id }) => id);
  const saved = () => added(latest());
  const shown = () => added(outbox.store.getState().drawing ?? fetched);
  return { server, heard, history, outbox, latest, add, saved, shown };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test.each(Array.from({ length: 30 }, (_, seed) => seed + 1))(
  "edits, undos and redos over a failing connection end as the user saw them (seed %d)",
  async (seed) => {
    const { server, heard, history, outbox, add, saved, shown } = setUp();
    const random = (below: number) => (seed = (seed * 48_271) % 2_147_483_647) % below;
    const done: string[] = [];
    let undone: string[] = [];
    for (let step = 0; step < 80; step++) {
      const move = random(7);
      if (move < 2) {
        add(`J${step}`);
        done.push(`J${step}`);
        undone = [];
      } else if (move < 4 && history.undo()) undone.push(done.pop()!);
      else if (move === 4 && history.redo()) done.push(undone.pop()!);
      else if (move === 5) server.fault = ["", "", "request", "answer"][random(4)]!;
      else await vi.advanceTimersByTimeAsync([4, 12, 30, 1600][random(4)]!);
      expect(shown()).toEqual(done);
    }
    server.fault = "";
    await vi.runAllTimersAsync();
    expect(saved()).toEqual(done);
    expect(outbox.store.getState()).toMatchObject({ status: "saved", drawing: null });
    while (history.undo());
    await vi.runAllTimersAsync();
    expect(saved()).toEqual([]);
    expect(heard).toMatchObject({ refused: [], overtaken: 0, shelf: { pending: [] } });
  },
);

test("a refused change is dropped, and those behind it are sent", async () => {
  const { heard, add, saved } = setUp();
  ["a", "bad", "b"].forEach(add);
  await vi.runAllTimersAsync();
  expect([saved(), heard.refused]).toEqual([["a", "b"], ["bad"]]);
});

test("an undo cannot take back another tab's change", async () => {
  const { server, history, outbox, latest, add, saved } = setUp();
  add("mine");
  await vi.runAllTimersAsync();
  server.revisions.push(preview(latest(), [{ op: "add_junction", id: "theirs", at: [0, 0] }]));
  history.undo();
  await vi.runAllTimersAsync();
  expect([outbox.store.getState().status, saved()]).toEqual(["conflict", ["mine", "theirs"]]);
});

test("a page with nothing waiting follows another tab, and says so", () => {
  const { server, heard, outbox, latest } = setUp();
  server.revisions.push(SMALL);
  outbox.receive(latest());
  expect([outbox.base, heard.overtaken]).toEqual([2, 1]);
});

test("what a closed page left is sent once, though the server already had its first change", async () => {
  const { server, heard, outbox, add, saved } = setUp();
  server.fault = "answer";
  outbox.retries = false;
  ["a", "b"].forEach(add);
  await vi.runAllTimersAsync();
  const next = setUp();
  Object.assign(next.server, { ...server, fault: "" });
  next.outbox.adopt(heard.shelf!);
  await vi.runAllTimersAsync();
  expect(saved()).toEqual(["a", "b"]);
});
