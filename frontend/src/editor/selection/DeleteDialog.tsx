import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { useStore } from "zustand";
import { api, unwrap } from "@/api/client";
import { networkPath } from "@/api/networks";
import { Button } from "@/ui/Button";
import { Dialog } from "@/ui/Dialog";
import { Spinner } from "@/ui/Empty";
import { count, someOf } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { closeDialog } from "../state";
import { deletion } from "./commands";

export function DeleteDialog() {
  const editor = useEditor();
  const { model, network } = useWorkspace();
  const [{ edit, attached, controls, label }] = useState(() => deletion(model));
  const status = useStore(editor.outbox.store, (state) => state.status);
  const rules = model.drawing.rule_count;
  // Only the server reads rules, and has the controls' own words.
  const asking = rules + controls.length > 0;
  const { data, isFetching } = useQuery({
    queryKey: ["deletion", network.id, network.revision, edit],
    queryFn: () =>
      unwrap(
        api.POST("/api/v1/networks/{network_id}/edits/preview", {
          params: networkPath(network.id),
          body: { edits: [edit] },
        }),
      ),
    enabled: asking && status === "saved",
    retry: false,
    gcTime: 0,
  });
  const checking = asking && !data && (isFetching || status === "saving");
  const lostControls = data?.removed_controls ?? controls.map(({ link }) => `The control of link ${link}`);
  const lostRules = data?.removed_rules ?? [];
  const alone = attached.length + lostControls.length + lostRules.length === 0;

  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => button.current?.focus(), [checking]);
  const confirm = () => {
    editor.edit(label, [edit], { select: {} });
    closeDialog();
  };
  const actions = (
    <>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button ref={button} variant="danger" disabled={checking} onClick={confirm}>
        Delete
      </Button>
    </>
  );
  return (
    <Dialog title={`${label}?`} onClose={closeDialog} actions={actions}>
      {!alone && <p>These go too:</p>}
      {!alone && (
        <ul className="losses">
          {attached.length > 0 && (
            <li>{`${count(attached.length, "attached link")}: ${someOf(attached, 12)}`}</li>
          )}
          {lostControls.length > 0 && (
            <li>
              {count(lostControls.length, "control")}:
              {lostControls.map((control, index) => (
                <code key={index}>{control}</code>
              ))}
            </li>
          )}
          {lostRules.length > 0 && <li>{`${count(lostRules.length, "rule")}: ${someOf(lostRules, 12)}`}</li>}
        </ul>
      )}
      {checking ? (
        <p className="row muted" role="status">
          <Spinner /> Checking controls and rules…
        </p>
      ) : rules > 0 && !data ? (
        <p>The server could not be asked about rules. Any rule that names what is deleted goes whole.</p>
      ) : (
        alone && <p>No other link, control or rule goes with it.</p>
      )}
      <p className="hint">Undo brings everything back.</p>
    </Dialog>
  );
}
