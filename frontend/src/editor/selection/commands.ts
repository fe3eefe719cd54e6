import { useSelection } from "@/map/selection";
import { count } from "@/units/format";
import type { Model } from "@/workspace/model";
import { linksOf } from "../drawing/drags";
import { Plan } from "../drawing/Plan";
import type { Editor } from "../Editor";
import type { EditOf } from "../edits";
import { naming } from "../properties/sheets";
import { openDialog } from "../state";

/** "junction J4", "3 pipes" or "5 elements" */
export function describeElements({ scene }: Model, nodes: string[], links: string[]): string {
  const kinds = new Set([
    ...nodes.map((id) => scene.nodes.get(id)?.kind),
    ...links.map((id) => scene.links.get(id)?.kind),
  ]);
  const ids = [...nodes, ...links];
  return kinds.size === 1 ? naming([...kinds][0] ?? "element", ids) : count(ids.length, "element");
}

/** Deleting the selection, and what the drawing shows would go with it. */
export function deletion(model: Model) {
  const { nodes, links } = useSelection.getState();
  const edit = { op: "delete", nodes: [...nodes], links: [...links] } satisfies EditOf<"delete">;
  const attached = linksOf(model)
    .filter(({ id, start, end }) => !links.has(id) && (nodes.has(start) || nodes.has(end)))
    .map(({ id }) => id);
  const gone = new Set([...links, ...attached]);
  const controls = model.drawing.controls.filter(({ link, node }) => gone.has(link) || nodes.has(node ?? ""));
  return { edit, attached, controls, label: `Delete ${describeElements(model, edit.nodes, edit.links)}` };
}

/** Deletes at once when nothing else goes, and otherwise asks first. */
export function deleteSelection(editor: Editor) {
  const { model, editable } = editor.workspace;
  const { edit, attached, controls, label } = deletion(model);
  if (!editable || edit.nodes.length + edit.links.length === 0) return;
  if (attached.length + controls.length + model.drawing.rule_count > 0) openDialog("delete");
  else editor.edit(label, [edit], { select: {} });
}

export function reverseSelection(editor: Editor) {
  const links = [...useSelection.getState().links];
  if (links.length === 0) return;
  editor.edit(`Reverse ${describeElements(editor.workspace.model, [], links)}`, [{ op: "reverse", links }]);
}

export function connect(editor: Editor, start: string, end: string) {
  const plan = new Plan(editor.workspace.model);
  const { id } = plan.addLink("pipe", { at: [], node: start }, { at: [], node: end }, []);
  editor.edit(`Add pipe ${id}`, plan.edits, { select: { links: [id] } });
}
