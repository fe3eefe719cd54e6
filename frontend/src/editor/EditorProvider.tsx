import "./editor.css";
import { type ComponentType, type ReactNode, useEffect, useLayoutEffect, useState } from "react";
import { select, useSelection } from "@/map/selection";
import { useWorkspace } from "@/workspace/context";
import { BackdropDialog } from "./backdrop/BackdropDialog";
import { DistanceDialog } from "./backdrop/DistanceDialog";
import { EditorContext } from "./context";
import { useGestures } from "./drawing/useGestures";
import { Editor } from "./Editor";
import { OptionsDialog } from "./options/OptionsDialog";
import { RevisionsDialog } from "./saving/RevisionsDialog";
import { DeleteDialog } from "./selection/DeleteDialog";
import { CurvesDialog } from "./series/CurvesDialog";
import { PatternsDialog } from "./series/PatternsDialog";
import { ShortcutsDialog } from "./shortcuts/ShortcutsDialog";
import { useShortcuts } from "./shortcuts/useShortcuts";
import { type DialogName, setEditorState, useEditorState } from "./state";

const DIALOGS: Record<DialogName, ComponentType> = {
  options: OptionsDialog,
  patterns: PatternsDialog,
  curves: CurvesDialog,
  backdrop: BackdropDialog,
  revisions: RevisionsDialog,
  shortcuts: ShortcutsDialog,
  delete: DeleteDialog,
};

function Dialogs() {
  const dialog = useEditorState((state) => state.dialog);
  const measured = useEditorState((state) => state.measured);
  const Open = dialog && DIALOGS[dialog];
  return measured ? <DistanceDialog points={measured} /> : Open && <Open />;
}

export function EditorProvider({ children }: { children: ReactNode }) {
  const workspace = useWorkspace();
  const { saved, model } = workspace;
  const [editor] = useState(() => new Editor(workspace));

  useLayoutEffect(() => {
    editor.workspace = workspace;
  });
  useLayoutEffect(() => editor.open(), [editor]);
  useLayoutEffect(() => editor.outbox.receive(saved), [editor, saved]);
  useEffect(() => () => setEditorState(useEditorState.getInitialState()), []);

  // What is no longer on the map leaves the selection.
  useLayoutEffect(() => {
    const selected = useSelection.getState();
    const nodes = [...selected.nodes].filter((id) => model.scene.nodes.has(id));
    const links = [...selected.links].filter((id) => model.scene.links.has(id));
    if (nodes.length + links.length < selected.nodes.size + selected.links.size) select({ nodes, links });
  }, [model]);

  useShortcuts(editor, useGestures(editor));

  return (
    <EditorContext value={editor}>
      {children}
      <Dialogs />
    </EditorContext>
  );
}
