import { useEffect } from "react";
import { select } from "@/map/selection";
import { setView, useView } from "@/workspace/view";
import type { Gestures } from "../drawing/Gestures";
import type { Editor } from "../Editor";
import { setEditorState, useEditorState } from "../state";
import { ACTION_GROUPS, REDO, UNDO } from "./actions";
import { chordOf } from "./keys";

const TEXT = "textarea, input:not([type=checkbox], [type=radio], [type=range])";

/** Backs out by one step: the gesture, then the tool, then the selection. */
function escape(editor: Editor, gestures: Gestures) {
  if (gestures.cancel()) return;
  if (useEditorState.getState().tool !== "select") return setEditorState({ tool: "select" });
  select();
  if (useView.getState().panelTab === "selection")
    setView({ panelTab: editor.workspace.editable ? "criteria" : "runs" });
}

export function useShortcuts(editor: Editor, gestures: Gestures) {
  useEffect(() => {
    const actions = Object.values(ACTION_GROUPS).flat();
    // A field keeps its own undo only while it holds typing that has not been entered.
    let typing = false;

    // Dialogs keep their keys from the page, so this listens on the way down.
    const undoOrRedo = (event: KeyboardEvent) => {
      if (event.key === "Enter" || event.key === "Escape") typing = false;
      const action = [UNDO, REDO].find(({ keys }) => keys?.includes(chordOf(event)));
      const dialog = [...document.querySelectorAll("dialog[open]")].at(-1);
      if (!action || typing || (dialog && !dialog.querySelector("[data-undoable]"))) return;
      event.preventDefault();
      action.run(editor);
    };

    const others = (event: KeyboardEvent) => {
      const chord = chordOf(event);
      const target = event.target as HTMLElement;
      if (event.defaultPrevented || document.querySelector("dialog[open], .menu:popover-open")) return;
      if (target.matches(`${TEXT}, select`) && chord !== "Control+F") {
        if (chord === "Escape") editor.workspace.map.ol.getTargetElement()?.focus();
        return;
      }
      if (chord === "Escape") return escape(editor, gestures);
      if ((chord === "Backspace" || chord === "Delete") && gestures.back()) return;
      const action = actions.find(({ keys }) => keys?.includes(chord));
      if (!action) return;
      event.preventDefault();
      action.run(editor);
    };

    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("input", ({ target }) => (typing = (target as Element).matches(TEXT)), { signal });
    addEventListener("focusin", () => (typing = false), { signal });
    addEventListener("focusout", () => (typing = false), { signal });
    addEventListener("keydown", (event) => event.key && undoOrRedo(event), { signal, capture: true });
    addEventListener("keydown", (event) => event.key && others(event), { signal });
    return () => listening.abort();
  }, [editor, gestures]);
}
