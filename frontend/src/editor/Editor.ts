import { navigate } from "wouter/use-browser-location";
import { queryClient } from "@/api/client";
import { networkQuery, storeNetwork } from "@/api/networks";
import type { Criteria } from "@/api/types";
import { addresses } from "@/app/addresses";
import { select, useSelection } from "@/map/selection";
import { toast } from "@/ui/toasts";
import type { Workspace } from "@/workspace/context";
import { setView, useUnsaved } from "@/workspace/view";
import type { Edit } from "./edits";
import { type Change, newChange, type Request } from "./saving/change";
import { criteriaStep, recordCriteria } from "./saving/criteriaSteps";
import { History, type Step, stepOf } from "./saving/History";
import { Outbox } from "./saving/Outbox";
import { sendChange } from "./saving/sendChange";
import { Shelf } from "./saving/Shelf";

export interface Elements {
  nodes?: Iterable<string>;
  links?: Iterable<string>;
}

interface Along {
  /** What is selected afterwards. */
  select?: Elements;
  /** A change of the criteria that is made, and undone, with the edits. */
  criteria?: (criteria: Criteria) => Criteria;
}

function afterRenames(edits: Edit[]): Elements {
  const { nodes, links } = useSelection.getState();
  const renames = edits.filter((edit) => edit.op === "rename");
  const follow = (ids: Iterable<string>, kind: string) =>
    [...ids].map((id) => renames.find((edit) => edit.kind === kind && edit.id === id)?.new_id ?? id);
  return { nodes: follow(nodes, "node"), links: follow(links, "link") };
}

/** The one way in which the page changes a network: each change is shown, saved and made undoable. */
export class Editor {
  readonly history = new History();
  readonly outbox: Outbox;
  private readonly shelf: Shelf;

  /** `workspace` is kept current by the provider, for handlers that outlive a render. */
  constructor(public workspace: Workspace) {
    const { network, draft } = workspace;
    this.shelf = new Shelf(network.id);
    this.outbox = new Outbox(network.revision, {
      send: async (change, base) => {
        // The server makes the criteria follow renames and deletions, so it needs the latest.
        await draft.flush();
        return sendChange(network.id, change, base);
      },
      shelve: (parcel) => this.shelf.put(parcel),
      onSaved: (saved, last) => {
        for (const note of saved.changes?.notes ?? []) toast(note);
        draft.receive(saved.network);
        // Revisions on the way are not worth drawing and solving.
        if (!last) return;
        storeNetwork(saved.network);
        this.adoptUnsent();
      },
      onRefused: (change, error) => {
        this.history.forget((step) => step.changes?.includes(change) ?? false);
        toast(`“${change.label}” was not made. ${error.message}`, "bad");
        this.refresh();
      },
      onOvertaken: () => {
        this.forgetRevisions();
        toast("This network was changed elsewhere. The map now shows its latest revision.");
      },
    });
  }

  /** Joins the workspace. Returns the way to leave it. */
  open(): () => void {
    const warn = (event: Event) => this.shelf.overflowing && event.preventDefault();
    addEventListener("beforeunload", warn);
    const stops = [
      () => removeEventListener("beforeunload", warn),
      () => (this.outbox.retries = false),
      this.shelf.hold(),
      recordCriteria(this.workspace.draft, this.history, this.outbox),
      this.outbox.store.subscribe(({ drawing, status }) =>
        useUnsaved.setState({ drawing, saveState: status === "conflict" ? "refused" : status }),
      ),
    ];
    this.outbox.retries = true;
    this.adoptUnsent();
    return () => stops.forEach((stop) => stop());
  }

  edit(label: string, edits: Edit[], along: Along = {}) {
    if (edits.length === 0 || !this.workspace.editable) return;
    const renaming = edits.some((edit) => edit.op === "rename");
    this.change(label, { edits }, renaming ? { select: afterRenames(edits), ...along } : along);
  }

  change(label: string, request: Request, along: Along = {}) {
    this.record(this.outbox.add(newChange(label, request)), along);
  }

  /** Makes a change that is in the outbox undoable. */
  record(change: Change, along: Along = {}) {
    const { draft } = this.workspace;
    const main = stepOf(this.outbox, change);
    const others: Pick<Step, "undo" | "redo">[] = [];
    if (along.criteria) others.push(criteriaStep(draft, draft.criteria, along.criteria(draft.criteria)));
    if (along.select) {
      const before = useSelection.getState();
      others.push({ undo: () => select(before), redo: () => select(along.select) });
    }
    for (const other of others) other.redo();
    const all = (move: "undo" | "redo") => () => [main, ...others].forEach((step) => step[move]());
    this.history.push({ ...main, undo: all("undo"), redo: all("redo") });
  }

  /** Going back to a revision from before another tab's changes would take those back unasked. */
  forgetRevisions() {
    this.history.forget((step) => step.changes !== undefined);
  }

  refresh() {
    void queryClient.invalidateQueries({ queryKey: networkQuery(this.workspace.network.id).queryKey });
  }

  /** Leaves an open run for the network as it stands. */
  leaveRun() {
    if (!this.workspace.editable) navigate(addresses.network(this.workspace.network.id));
  }

  /** Selects elements and brings them into view. */
  reveal(elements: Elements) {
    select(elements);
    setView({ panelTab: "selection" });
    this.workspace.map.zoomTo(useSelection.getState());
  }

  private adoptUnsent() {
    void this.shelf.offer((parcel) => this.outbox.adopt(parcel));
  }
}
