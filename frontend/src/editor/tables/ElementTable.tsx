import "./tables.css";
import { Copy, ListChecks, ListFilter, Table2 } from "lucide-react";
import { useMemo } from "react";
import { select } from "@/map/selection";
import { IconButton } from "@/ui/Button";
import { Empty } from "@/ui/Empty";
import { Select } from "@/ui/fields";
import { toast } from "@/ui/toasts";
import { count, fixed } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { DrawerTools } from "@/workspace/DrawerTools";
import { setView } from "@/workspace/view";
import { useEditor } from "../context";
import { changeLabel, naming, SHEETS, spaceOf } from "../properties/sheets";
import { copied, editsFor, type Entry, pasted } from "./cells";
import { fromClipboard, toClipboard } from "./clipboard";
import { Grid } from "./Grid";
import { type Showing, useRows } from "./useRows";

const SHOWING: [Showing, string][] = [
  ["all", "All"],
  ["selected", "Selected"],
  ["flagged", "Outside limits"],
];

/** Works without the clipboard API, which a server reached by plain HTTP does not get. */
function copyText(text: string) {
  const put = (event: ClipboardEvent) => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
  };
  document.addEventListener("copy", put);
  const done = document.execCommand("copy");
  document.removeEventListener("copy", put);
  return done;
}

function ElementTable({ kind }: { kind: "pipe" | "junction" }) {
  const editor = useEditor();
  const { model, units, results, editable, cases, loadCase } = useWorkspace();
  const elements = model[`${kind}s`];
  const space = spaceOf(kind);
  const all = useMemo(() => [...elements.keys()], [elements]);
  const sample = useMemo(() => all.filter((_, i) => i % Math.ceil(all.length / 300) === 0), [all]);
  const worstOfAll = cases.length > 1 && !loadCase;
  const columns = useMemo(() => {
    const sheet = SHEETS[kind]({ model, units, results, editable }, []);
    const governing = {
      label: "Governing case",
      get: (id: string) => results?.[`${kind}s`].get(id)?.case ?? "",
    };
    return [sheet.id, ...sheet.main, ...sheet.results, ...(worstOfAll ? [governing] : []), ...sheet.more];
  }, [kind, model, units, results, editable, worstOfAll]);
  const rows = useRows(all, columns, space);
  const table = { ids: rows.ids, columns };

  /** Makes all the entries or none, and returns how many cells changed. */
  const enter = (entries: Entry[]) => {
    if (!editable) throw new Error("A run’s design cannot be edited. Go back to the network first.");
    const { edits, changed } = editsFor(entries);
    const ids = [...new Set(changed.map(({ id }) => id))];
    const [property, ...others] = new Set(changed.map((entry) => entry.property));
    if (property)
      editor.edit(others.length ? `Change ${naming(kind, ids)}` : changeLabel(kind, ids, property), edits);
    return changed.length;
  };
  const enterMany = (entries: () => Entry[]) => {
    try {
      const changed = enter(entries());
      toast(changed ? `${count(changed, "value")} changed.` : "No input differs, so nothing changed.");
    } catch (error) {
      toast(`Nothing was changed. ${(error as Error).message}`, "bad");
    }
  };
  const enterOne = (entry: Entry) => {
    try {
      enter([entry]);
    } catch (error) {
      return (error as Error).message;
    }
  };

  if (all.length === 0) {
    return (
      <Empty icon={Table2} title={`There are no ${kind}s yet`}>
        Press P and click on the map to draw pipes. Junctions appear as you go.
      </Empty>
    );
  }
  return (
    <>
      <DrawerTools>
        <span className="hint number table-count" role="status">
          {rows.ids.length < all.length
            ? `${fixed(rows.ids.length)} of ${fixed(all.length)}`
            : count(all.length, kind)}
        </span>
        <div className="input with-unit table-filter" title="Text to look for, or a comparison with a column">
          <ListFilter className="muted" />
          <input
            aria-label="Filter"
            placeholder={kind === "pipe" ? "ID, or velocity > 2" : "ID, or pressure < 20"}
            spellCheck={false}
            value={rows.filter}
            onChange={({ target }) => rows.setFilter(target.value)}
          />
        </div>
        <Select bare label="Rows" value={rows.showing} options={SHOWING} onChange={rows.setShowing} />
        <IconButton
          small
          label="Select these rows"
          icon={ListChecks}
          onClick={() => (select({ [space]: rows.ids }), setView({ panelTab: "selection" }))}
        />
        <IconButton
          small
          label="Copy the table"
          icon={Copy}
          onClick={() =>
            copyText(toClipboard(copied(table)))
              ? toast(`${count(rows.ids.length, "row")} copied, with headings.`)
              : toast("The browser refused. Select the cells and copy them with the keyboard.", "warn")
          }
        />
      </DrawerTools>
      <Grid
        {...table}
        label={kind === "pipe" ? "Pipes" : "Junctions"}
        space={space}
        sample={sample}
        editable={editable}
        sort={rows.sort}
        onSort={rows.sortBy}
        onWorking={rows.hold}
        onEnter={enterOne}
        onFill={(entries) => enterMany(() => entries)}
        onPaste={(range, text) =>
          enterMany(() => pasted(table, range, fromClipboard(text), (id) => elements.has(id)))
        }
      />
      {rows.ids.length === 0 && <p className="table-none muted">No {kind} matches.</p>}
    </>
  );
}

export const PipesTable = () => <ElementTable kind="pipe" />;
export const JunctionsTable = () => <ElementTable kind="junction" />;
