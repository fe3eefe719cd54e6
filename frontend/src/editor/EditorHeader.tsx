import { useStore } from "zustand";
import { IconButton } from "@/ui/Button";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "./context";
import { Find } from "./find/Find";
import { Conflict } from "./saving/Conflict";
import { type Action, keysOf, REDO, REVISIONS, UNDO } from "./shortcuts/actions";

function HeaderButton({ action, detail, disabled }: { action: Action; detail?: string; disabled?: boolean }) {
  const editor = useEditor();
  return (
    <IconButton
      label={action.label}
      title={`${action.label}${detail ? `: ${detail}` : ""} (${keysOf(action.keys![0]!)})`}
      icon={action.icon!}
      disabled={disabled}
      onClick={() => action.run(editor)}
    />
  );
}

export function EditorHeader() {
  const { history, outbox } = useEditor();
  const { editable } = useWorkspace();
  const { done, undone } = useStore(history.store);
  const conflict = useStore(outbox.store, ({ status }) => status === "conflict");
  return (
    <>
      {conflict && <Conflict />}
      <div className="history-buttons">
        <HeaderButton action={UNDO} detail={done.at(-1)?.label} disabled={!editable || done.length === 0} />
        <HeaderButton
          action={REDO}
          detail={undone.at(-1)?.label}
          disabled={!editable || undone.length === 0}
        />
        <HeaderButton action={REVISIONS} />
      </div>
      <Find />
    </>
  );
}
