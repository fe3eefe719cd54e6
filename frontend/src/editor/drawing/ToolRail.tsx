import { Button } from "@/ui/Button";
import { useEditor } from "../context";
import { type Action, DIALOG_ACTIONS, keysOf, TOOL_GROUPS } from "../shortcuts/actions";
import { useEditorState } from "../state";

function RailButton({ action, pressed }: { action: Action; pressed?: boolean }) {
  const editor = useEditor();
  const { label, icon, keys } = action;
  return (
    <div className="rail-item">
      <Button
        variant="quiet"
        className="icon"
        icon={icon}
        aria-label={label}
        aria-pressed={pressed}
        aria-keyshortcuts={keys?.[0]}
        onClick={() => action.run(editor)}
      />
      <span className="rail-tip" aria-hidden>
        {label} {keys && <kbd>{keysOf(keys[0]!)}</kbd>}
      </span>
    </div>
  );
}

export function ToolRail() {
  const current = useEditorState((state) => state.tool);
  return (
    <div className="tool-rail" role="group" aria-label="Tools">
      {TOOL_GROUPS.map((group, index) => (
        <div key={index} className="rail-group">
          {group.map((action) => (
            <RailButton key={action.tool} action={action} pressed={action.tool === current} />
          ))}
        </div>
      ))}
      <div className="rail-group rail-foot">
        {DIALOG_ACTIONS.map((action) => (
          <RailButton key={action.label} action={action} />
        ))}
      </div>
    </div>
  );
}
