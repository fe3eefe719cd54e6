import { GitCompareArrows } from "lucide-react";
import { useEffect, useState } from "react";
import { useStore } from "zustand";
import { Button } from "@/ui/Button";
import { Callout, ErrorCallout } from "@/ui/Callout";
import { Dialog } from "@/ui/Dialog";
import { fixed } from "@/units/format";
import { useEditor } from "../context";
import { useRevisions } from "./useRevisions";

const LISTED = 5;

function Side({ title, labels, total }: { title: string; labels: string[]; total: number }) {
  return (
    <section className="conflict-side stack tight" aria-label={title}>
      <h3>{title}</h3>
      <ul className="plain-list">
        {labels.slice(0, LISTED).map((label, index) => (
          <li key={index} className="clip" title={label}>
            {label}
          </li>
        ))}
        {total > LISTED && <li className="muted">and {fixed(total - LISTED)} more</li>}
      </ul>
    </section>
  );
}

function Choice(props: { label: string; disabled: boolean; onClick: () => void; children: string }) {
  return (
    <div className="conflict-choice">
      <Button disabled={props.disabled} onClick={props.onClick}>
        {props.label}
      </Button>
      <p className="hint">{props.children}</p>
    </div>
  );
}

function ConflictDialog({ onClose }: { onClose: () => void }) {
  const editor = useEditor();
  const { outbox } = editor;
  const { pending, error } = useStore(outbox.store);
  const listing = useRevisions();
  const theirs = listing.revisions?.filter(({ number }) => number > outbox.base) ?? [];
  // The choice is about the revisions listed here. If more have come since, the server says so again.
  const latest = theirs[0]?.number ?? 0;
  const mergeable = !error && pending.every(({ request }) => "edits" in request);
  const choice = (resolve: () => void) => () => {
    editor.forgetRevisions();
    resolve();
    editor.refresh();
  };
  return (
    <Dialog title="This network was changed elsewhere" onClose={onClose}>
      <p>Another tab saved changes that this page had not seen. Nothing has been overwritten.</p>
      <div className="pair">
        <Side
          title="Saved elsewhere"
          labels={theirs.map(({ label }) => label)}
          total={latest - outbox.base}
        />
        <Side
          title="Waiting here"
          labels={pending.map(({ label }) => label).reverse()}
          total={pending.length}
        />
      </div>
      {listing.error && <ErrorCallout title="The other changes could not be listed" error={listing.error} />}
      {error && (
        <Callout tone="warn" title="The two cannot be combined">
          {error.message}
        </Callout>
      )}
      <Choice
        label="Keep both"
        disabled={!latest || !mergeable}
        onClick={choice(() => editor.record(outbox.merge(latest)))}
      >
        Makes this page’s edits on top of the others.
      </Choice>
      <Choice label="Keep mine" disabled={!latest} onClick={choice(() => outbox.overrule(latest))}>
        Saves the network as it is here. The other changes stay in the revisions.
      </Choice>
      <Choice label="Discard mine" disabled={!latest} onClick={choice(() => outbox.discard(latest))}>
        Drops what waits here, and shows the latest revision.
      </Choice>
    </Dialog>
  );
}

/** Mounted while another tab's changes stand in the way of this page's. */
export function Conflict() {
  const editor = useEditor();
  const [open, setOpen] = useState(true);
  useEffect(() => editor.refresh(), [editor]);
  return (
    <>
      <Button small variant="danger" icon={GitCompareArrows} onClick={() => setOpen(true)}>
        Resolve the conflict
      </Button>
      {open && <ConflictDialog onClose={() => setOpen(false)} />}
    </>
  );
}
