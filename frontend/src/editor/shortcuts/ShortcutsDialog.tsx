import { Dialog } from "@/ui/Dialog";
import { closeDialog } from "../state";
import { ACTION_GROUPS, type Action, keysOf } from "./actions";

type Entry = Pick<Action, "label" | "keys">;
const entry = (label: string, ...keys: string[]): Entry => ({ label, keys });

const GESTURES = {
  "On the map": [
    entry("Add to the selection", "Shift+click", "Shift+drag"),
    entry("Add a bend while drawing", "Shift+click"),
    entry("Place without snapping", "Alt+click"),
    entry("Finish, or deselect", "Esc"),
    entry("Pan and zoom", "Arrows", "+", "−"),
    entry("Click at the cross", "Enter"),
  ],
  "In a table": [
    entry("Edit a cell", "Enter", "F2"),
    entry("Select a range", "Shift+arrows"),
    entry("Select a column", "Control+Space"),
    entry("Copy", "Control+C"),
    entry("Paste", "Control+V"),
    entry("Fill down", "Control+D"),
  ],
};

export function ShortcutsDialog() {
  return (
    <Dialog wide title="Shortcuts" onClose={closeDialog}>
      <div className="shortcuts" tabIndex={0} role="group" aria-label="Shortcuts">
        {Object.entries<Entry[]>({ ...ACTION_GROUPS, ...GESTURES }).map(([title, entries]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {entries.map(({ label, keys }) => (
                <div key={label} className="row spread">
                  <dt>{label}</dt>
                  <dd>
                    {keys?.map((chord) => (
                      <kbd key={chord}>{keysOf(chord)}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
