import { setView } from "@/workspace/view";
import { backdropTool } from "../backdrop/backdropTool";
import type { Editor } from "../Editor";
import { setEditorState, type ToolName } from "../state";
import { linkTool } from "./linkTool";
import { nodeTool } from "./nodeTool";
import { pickTool } from "./pickTool";
import { boxTool, selectTool } from "./selectTool";
import type { Tool } from "./tool";

/** Whether a tool can be used on a run's design, which cannot be edited. */
export const onlyLooks = (tool: ToolName) => tool === "select" || tool === "box" || tool === "profile";

export function chooseTool(editor: Editor, tool: ToolName) {
  if (!onlyLooks(tool)) editor.leaveRun();
  setEditorState({ tool });
}

export function showProfile(start: string, end: string) {
  setEditorState({ ends: { start, end } });
  setView({ drawerTab: "profile" });
}

export function makeTool(editor: Editor, name: ToolName): Tool {
  switch (name) {
    case "select":
      return selectTool(editor);
    case "box":
      return boxTool(editor);
    case "junction":
    case "reservoir":
    case "tank":
      return nodeTool(editor, name);
    case "pipe":
    case "pump":
    case "valve":
      return linkTool(editor, name);
    case "profile":
      return pickTool(
        editor,
        [
          { hint: "Click the node where the profile starts.", node: "only" },
          { hint: "Click the node where it ends.", node: "only" },
        ],
        ([start, end]) => showProfile(start!.node!, end!.node!),
      );
    default:
      return backdropTool(editor, name);
  }
}
