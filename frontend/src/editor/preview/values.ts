import type { Schemas } from "@/api/types";
import { own } from "@/criteria/records";
import type { EditOf } from "../edits";
import { USUAL_ROUGHNESS } from "./adding";
import { type Element, type List, NODE_LISTS, type Working } from "./Working";

type Labelled = Pick<EditOf<"set_pipes">, "ids" | "tag" | "description">;
type Demand = Schemas["Demand"];

/** Copies the keys that the edit and the element have in common, then what `more` derives. */
export function setValues<K extends List>(
  working: Working,
  list: K,
  edit: Labelled,
  more: (old: Element<K>) => Partial<Element<K>> = () => ({}),
) {
  working.patch(list, edit.ids, (old) => ({
    ...Object.fromEntries(Object.entries(edit).filter(([key]) => key in old)),
    ...more(old),
  }));
  const space = (NODE_LISTS as readonly List[]).includes(list) ? "node" : "link";
  for (const key of ["tag", "description"] as const) {
    const text = edit[key];
    for (const id of text === undefined ? [] : edit.ids) {
      if (text) working.record(`${space}_${key}s`).set(id, text);
      else working.record(`${space}_${key}s`).delete(id);
    }
  }
}

export function setJunctions(working: Working, edit: EditOf<"set_junctions">) {
  const following = (pattern: string | null | undefined) => ({
    pattern: pattern ?? working.rest.options.default_pattern,
    uses_default_pattern: pattern == null,
  });
  setValues(working, "junctions", edit, (junction) => {
    let demands: Demand[] =
      edit.demands?.map((row) => ({ ...row, category: row.category ?? null, ...following(row.pattern) })) ??
      junction.demands;
    if (demands.length === 0) demands = [{ base_m3_s: 0, category: null, ...following(null) }];
    const [total, wanted] = [demands.reduce((sum, row) => sum + row.base_m3_s, 0), edit.demand_m3_s];
    if (wanted != null) {
      const share = (row: Demand, index: number) => (total ? row.base_m3_s / total : Number(index === 0));
      demands = demands.map((row, index) => ({ ...row, base_m3_s: wanted * share(row, index) }));
    }
    if (edit.pattern !== undefined) demands = demands.map((row) => ({ ...row, ...following(edit.pattern) }));
    return { demands };
  });
}

export function setPipes(working: Working, edit: EditOf<"set_pipes">) {
  const { status, length_m } = edit;
  setValues(working, "pipes", edit, () => ({
    ...(length_m != null && { auto_length: false }),
    ...(status && { closed: status === "closed", check_valve: status === "check_valve" }),
  }));
  working.measure(edit.ids);
}

export function setPumps(working: Working, edit: EditOf<"set_pumps">) {
  const { flow_m3_s, length_m } = working.rest.units;
  setValues(working, "pumps", edit, () => {
    if (edit.power_kw) return { curve: [], curve_id: null };
    if (edit.curve) return { power_kw: null };
    if (edit.curve_id === undefined) return {};
    const points = working.record("curves").get(edit.curve_id ?? "") ?? [];
    return { power_kw: null, curve: points.map(([q = 0, h = 0]) => [q * flow_m3_s, h * length_m]) };
  });
}

export function setCurve(working: Working, { id, kind = "head", points }: EditOf<"set_curve">) {
  const { flow_m3_s, length_m } = working.rest.units;
  const [across = 1, up = 1] =
    own({ head: [flow_m3_s, length_m], volume: [length_m, length_m ** 3] }, kind) ?? [];
  working.record("curves").set(
    id,
    points.map(([x = 0, y = 0]) => [x / across, y / up]),
  );
  for (const list of ["pumps", "valves"] as const)
    working.patchAll(list, (link) => (link.curve_id === id ? { curve: points } : {}));
}

export function setOptions(working: Working, edit: EditOf<"set_options">) {
  const { rest } = working;
  const { head_loss, default_pattern } = edit;
  const newFormula = head_loss && head_loss !== rest.options.head_loss;
  const roughness = edit.roughness ?? (newFormula ? USUAL_ROUGHNESS[head_loss] : undefined);
  if (roughness) working.patchAll("pipes", () => ({ roughness }));
  if (edit.title !== undefined) rest.title = edit.title ?? "";
  const given = Object.entries(edit).filter(([key, value]) => key in rest.options && value !== undefined);
  rest.options = { ...rest.options, ...Object.fromEntries(given) };
  if (default_pattern === undefined) return;
  working.patchAll("junctions", ({ demands }) => ({
    demands: demands.map((row) => (row.uses_default_pattern ? { ...row, pattern: default_pattern } : row)),
  }));
}
