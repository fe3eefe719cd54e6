import "./selection.css";
import { ArrowLeftRight, ChartNoAxesCombined, Focus, Pencil, Trash2 } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { useSelection } from "@/map/selection";
import { Button, IconButton } from "@/ui/Button";
import { count } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { showProfile } from "../drawing/tools";
import { KIND_ICONS } from "../icons";
import { identity } from "../properties/common";
import { type Kind, SHEETS, spaceOf } from "../properties/sheets";
import { connect, deleteSelection, reverseSelection } from "./commands";
import { KindSection } from "./KindSection";
import { type Chosen, PropertyField } from "./PropertyField";

function Title({ groups }: { groups: Chosen[] }) {
  const workspace = useWorkspace();
  const [{ kind, ids }] = groups as [Chosen];
  if (groups.length > 1) {
    const total = groups.reduce((sum, group) => sum + group.ids.length, 0);
    return <h2 className="grow">{count(total, "element")}</h2>;
  }
  const Icon = KIND_ICONS[kind];
  const renamable = ids.length === 1 && workspace.editable;
  return (
    <>
      <Icon className="muted" />
      <h2 className={renamable ? "element-kind" : "element-kind grow clip"}>
        {ids.length > 1 ? count(ids.length, kind) : renamable ? kind : `${kind} ${ids[0]}`}
      </h2>
      {renamable && (
        <div className="element-id grow" title="Rename">
          <PropertyField
            key={ids[0]}
            bare
            kind={kind}
            ids={ids}
            property={identity(workspace, spaceOf(kind) === "nodes" ? "node" : "link")}
          />
        </div>
      )}
    </>
  );
}

export function SelectionPanel({ children }: { children: ReactNode }) {
  const editor = useEditor();
  const { model, map, editable } = useWorkspace();
  const selection = useSelection();
  const groups = useMemo(
    () =>
      (Object.keys(SHEETS) as Kind[])
        .map((kind) => ({
          kind,
          ids: [...selection[spaceOf(kind)]].filter((id) => model[`${kind}s`].has(id)),
        }))
        .filter(({ ids }) => ids.length > 0),
    [selection, model],
  );
  if (groups.length === 0) return null;
  const [start, end] = selection.nodes.size === 2 ? selection.nodes : [];
  return (
    <>
      <div className="element-head">
        <Title groups={groups} />
        <IconButton small label="Zoom to the selection" icon={Focus} onClick={() => map.zoomTo(selection)} />
        {editable && selection.links.size > 0 && (
          <IconButton small label="Reverse" icon={ArrowLeftRight} onClick={() => reverseSelection(editor)} />
        )}
        {editable ? (
          <IconButton small label="Delete" icon={Trash2} onClick={() => deleteSelection(editor)} />
        ) : (
          <IconButton small label="Edit in the network" icon={Pencil} onClick={() => editor.leaveRun()} />
        )}
      </div>
      {start && end && (
        <div className="row wrap element-pair">
          <Button small icon={ChartNoAxesCombined} onClick={() => showProfile(start, end)}>
            Profile between them
          </Button>
          {editable && (
            <Button small icon={KIND_ICONS.pipe} onClick={() => connect(editor, start, end)}>
              Join with a pipe
            </Button>
          )}
        </div>
      )}
      {groups.map((group) => (
        <KindSection key={group.kind} {...group} among={groups.length > 1}>
          {groups.length === 1 && children}
        </KindSection>
      ))}
      {groups.length > 1 && children}
    </>
  );
}
