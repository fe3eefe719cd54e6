import { create } from "zustand";
import type { LinkKind, NodeKind } from "@/map/scene";

export type ToolName = "select" | "box" | NodeKind | LinkKind | "profile" | BackdropTool;
export type BackdropTool = "scaleBackdrop" | "moveBackdrop" | "matchBackdrop";
export type DialogName =
  "options" | "patterns" | "curves" | "backdrop" | "revisions" | "shortcuts" | "delete";

interface EditorState {
  tool: ToolName;
  dialog: DialogName | null;
  /** The two nodes of the profile. */
  ends: { start: string; end: string };
  /** Two points of the backdrop that wait for their distance. */
  measured: number[][] | null;
}

export const useEditorState = create<EditorState>(() => ({
  tool: "select",
  dialog: null,
  ends: { start: "", end: "" },
  measured: null,
}));

export const setEditorState = useEditorState.setState;
export const openDialog = (dialog: DialogName) => setEditorState({ dialog });
export const closeDialog = () => setEditorState({ dialog: null });
