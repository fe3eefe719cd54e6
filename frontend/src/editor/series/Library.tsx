import "./series.css";
import { type LucideIcon, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/ui/Button";
import { Dialog } from "@/ui/Dialog";
import { Empty } from "@/ui/Empty";
import { someOf } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { type Edit, freshIds, objectionToId } from "../edits";
import { EntryField } from "../properties/EntryField";
import { closeDialog } from "../state";

interface Props {
  title: string;
  kind: "pattern" | "curve";
  icon: LucideIcon;
  /** Says what they are for, while there are none. */
  purpose: string;
  create: (id: string) => Edit;
  usersOf: (id: string) => string[];
  children: (id: string) => ReactNode;
}

/** The network's patterns or curves: a list, and the chosen one to rename, change or delete. */
export function Library({ title, kind, icon, purpose, create, usersOf, children }: Props) {
  const editor = useEditor();
  const names = Object.keys(useWorkspace().model.drawing[`${kind}s`]);
  const [chosen, setChosen] = useState("");
  const [doomed, setDoomed] = useState("");
  const id = names.includes(chosen) ? chosen : names[0];
  const users = id === undefined ? [] : usersOf(id);

  const add = () => {
    const fresh = freshIds(names, kind === "pattern" ? "PAT" : "C")();
    editor.edit(`Add ${kind} ${fresh}`, [create(fresh)]);
    setChosen(fresh);
  };
  const rename = (old: string, new_id: string) => {
    const objection = objectionToId(new_id, (name) => name !== old && names.includes(name));
    if (objection || new_id === old) return objection;
    editor.edit(`Rename ${kind} ${old}`, [{ op: "rename", kind, id: old, new_id }]);
    setChosen(new_id);
  };
  const remove = (name: string) => {
    const asking = users.length > 0 && doomed !== name;
    setDoomed(asking ? name : "");
    if (!asking) editor.edit(`Delete ${kind} ${name}`, [{ op: "delete", [`${kind}s`]: [name] }]);
  };
  const addButton = (
    <Button icon={Plus} onClick={add}>
      New {kind}
    </Button>
  );

  return (
    <Dialog wide title={title} onClose={closeDialog}>
      <div className="library" data-undoable>
        {id === undefined ? (
          <Empty icon={icon} title={`There are no ${kind}s yet`} action={addButton}>
            {purpose}
          </Empty>
        ) : (
          <>
            <div className="library-side stack">
              <div className="library-list" role="group" aria-label={title}>
                {names.map((name) => (
                  <button
                    key={name}
                    type="button"
                    className="clip"
                    aria-pressed={name === id}
                    onClick={() => setChosen(name)}
                  >
                    {name}
                  </button>
                ))}
              </div>
              {addButton}
            </div>
            <div className="stack grow">
              <div className="library-head">
                <EntryField label="ID" value={id} onEnter={(text) => rename(id, text.trim())} />
                <p className={doomed === id ? "field-error" : "hint"} role="status">
                  {users.length
                    ? `${doomed === id ? "It would be taken from" : "Used by"} ${someOf(users)}.`
                    : "No junction, source, pump or valve uses it."}
                </p>
                <Button variant={doomed === id ? "danger" : "quiet"} icon={Trash2} onClick={() => remove(id)}>
                  {doomed === id ? "Delete anyway" : "Delete"}
                </Button>
              </div>
              {children(id)}
            </div>
          </>
        )}
      </div>
    </Dialog>
  );
}
