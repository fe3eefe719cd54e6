import {
  ChartColumn,
  ChartNoAxesCombined,
  History,
  Keyboard,
  Layers,
  type LucideIcon,
  MousePointer2,
  Redo2,
  Settings2,
  Spline,
  SquareDashed,
  Undo2,
} from "lucide-react";
import { select, useSelection } from "@/map/selection";
import { setView, useView } from "@/workspace/view";
import { announce } from "../drawing/sketch";
import { chooseTool } from "../drawing/tools";
import type { Editor } from "../Editor";
import { KIND_ICONS } from "../icons";
import { deleteSelection, reverseSelection } from "../selection/commands";
import { type DialogName, openDialog, type ToolName } from "../state";

/** Something that the user can ask for. The buttons, the keys and the sheet of shortcuts all read these. */
export interface Action {
  label: string;
  icon?: LucideIcon;
  /** Such as "Control+Shift+Z". On a Mac, Command stands for Control. */
  keys?: string[];
  run(editor: Editor): void;
}

const MAC = /Mac|iP/.test(navigator.platform);

export function keysOf(keys: string): string {
  return MAC ? keys.replace("Control+", "⌘").replace("Shift+", "⇧") : keys.replace("Control", "Ctrl");
}

function tool(name: ToolName, label: string, icon: LucideIcon, key: string): Action & { tool: ToolName } {
  return { tool: name, label, icon, keys: [key], run: (editor) => chooseTool(editor, name) };
}

export const TOOL_GROUPS = [
  [tool("select", "Select and move", MousePointer2, "V"), tool("box", "Select by box", SquareDashed, "B")],
  [
    tool("pipe", "Draw pipes", KIND_ICONS.pipe, "P"),
    tool("junction", "Add a junction", KIND_ICONS.junction, "J"),
    tool("reservoir", "Add a reservoir", KIND_ICONS.reservoir, "R"),
    tool("tank", "Add a tank", KIND_ICONS.tank, "T"),
    tool("pump", "Add a pump", KIND_ICONS.pump, "U"),
    tool("valve", "Add a valve", KIND_ICONS.valve, "L"),
  ],
  [tool("profile", "Draw a profile", ChartNoAxesCombined, "G")],
];

function editing(dialog: DialogName, label: string, icon: LucideIcon): Action {
  const run = (editor: Editor) => {
    editor.leaveRun();
    openDialog(dialog);
  };
  return { label, icon, run };
}

const SHEET: Action = { label: "Shortcuts", icon: Keyboard, keys: ["?"], run: () => openDialog("shortcuts") };

export const DIALOG_ACTIONS = [
  editing("patterns", "Patterns", ChartColumn),
  editing("curves", "Curves", Spline),
  editing("options", "Network options", Settings2),
  editing("backdrop", "Backdrop and basemap", Layers),
  SHEET,
];

function travel(editor: Editor, move: "undo" | "redo") {
  if (!editor.workspace.editable) return announce(`Go back to the network to ${move}.`);
  const step = editor.history[move]();
  announce(step ? `${move === "undo" ? "Undone" : "Redone"}: ${step.label}` : `Nothing to ${move}`);
}

export const UNDO: Action = {
  label: "Undo",
  icon: Undo2,
  keys: ["Control+Z"],
  run: (editor) => travel(editor, "undo"),
};
export const REDO: Action = {
  label: "Redo",
  icon: Redo2,
  keys: ["Control+Shift+Z", "Control+Y"],
  run: (editor) => travel(editor, "redo"),
};
export const REVISIONS: Action = {
  label: "Revisions",
  icon: History,
  keys: ["H"],
  run: () => openDialog("revisions"),
};

function drawer(drawerTab: string, label: string, key: string): Action {
  const run = () => setView({ drawerTab: useView.getState().drawerTab === drawerTab ? null : drawerTab });
  return { label, keys: [key], run };
}

const focus = (selector: string) => document.querySelector<HTMLElement>(selector)?.focus();

export const ACTION_GROUPS: Record<string, Action[]> = {
  Tools: TOOL_GROUPS.flat(),
  Edit: [
    UNDO,
    REDO,
    { label: "Delete", keys: ["Delete", "Backspace"], run: deleteSelection },
    { label: "Reverse links", keys: ["X"], run: reverseSelection },
    {
      label: "Type the selection’s values",
      keys: ["E"],
      run: () => {
        setView({ panelTab: "selection" });
        requestAnimationFrame(() => {
          const field = document.querySelector<HTMLInputElement>(".properties input");
          field?.focus();
          field?.select();
        });
      },
    },
    {
      label: "Select everything",
      keys: ["Control+A"],
      run: ({ workspace: { model } }) => {
        select({ nodes: model.scene.nodes.keys(), links: model.scene.links.keys() });
        setView({ panelTab: "selection" });
      },
    },
    REVISIONS,
  ],
  View: [
    { label: "Find by ID or tag", keys: ["/", "Control+F"], run: () => focus(".find input") },
    { label: "Show the whole network", keys: ["F"], run: ({ workspace }) => workspace.map.fit() },
    {
      label: "Zoom to the selection",
      keys: ["Z"],
      run: ({ workspace }) => workspace.map.zoomTo(useSelection.getState()),
    },
    { label: "Give the map the keys", keys: ["M"], run: () => focus(".map") },
    drawer("pipes", "Pipes table", "1"),
    drawer("junctions", "Junctions table", "2"),
    drawer("profile", "Profile", "3"),
    drawer("problems", "Problems", "4"),
    SHEET,
  ],
};
