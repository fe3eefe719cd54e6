import { createContext, use } from "react";
import type { Editor } from "./Editor";

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error("useEditor needs an editor around it");
  return editor;
}
