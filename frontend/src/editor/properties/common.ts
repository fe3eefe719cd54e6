import { own } from "@/criteria/records";
import type { Unit } from "@/units/units";
import type { Workspace } from "@/workspace/context";
import { objectionToId } from "../edits";
import { choice, type Property, text } from "./property";

export type Subject = Pick<Workspace, "model" | "units" | "results" | "editable">;
type SetOp = `set_${"junctions" | "reservoirs" | "tanks" | "pipes" | "pumps" | "valves"}`;

/** A kind's properties: those that are typed often, the rest, and the results. */
export interface Sheet {
  id: Property;
  main: Property[];
  more: Property[];
  results: Property[];
}

// The results' litres per second are EPANET's, of which 28.317 make a cubic foot.
const M3_S_PER_L_S = 0.3048 ** 3 / 28.317;

/** The unit for the model's flows, which are in m³/s. */
export function flowUnit({ model, units }: Pick<Subject, "model" | "units">): Unit {
  const file = model.drawing.units;
  const filesOwn = file.metric === (units.system === "si");
  return { ...units.flow, si: filesOwn ? file.flow_m3_s : units.flow.si * M3_S_PER_L_S };
}

export function volumeUnit({ units }: Pick<Subject, "units">): Unit {
  return { label: `${units.length.label}³`, si: units.length.si ** 3, decimals: 1 };
}

export function identity({ model }: Subject, kind: "node" | "link"): Property {
  const taken = model.scene[`${kind}s`];
  return {
    ...text(
      "ID",
      (id) => id,
      ([id = ""], new_id) => ({ op: "rename", kind, id, new_id }),
    ),
    objection: (name, id) => objectionToId(name, (other) => other !== id && taken.has(other)),
    unique: true,
  };
}

export function labels({ model: { drawing } }: Subject, space: "node" | "link", op: SetOp): Property[] {
  return [
    {
      ...text(
        "Tag",
        (id) => own(drawing[`${space}_tags`], id) ?? "",
        (ids, tag) => ({ op, ids, tag: tag || null }),
      ),
      objection: (tag) => (/[\s;"]/.test(tag) ? "A tag is one word, without semicolons or quotes." : null),
    },
    text(
      "Description",
      (id) => own(drawing[`${space}_descriptions`], id) ?? "",
      (ids, description) => ({ op, ids, description: description || null }),
    ),
  ];
}

/** The network's patterns or curves, after an entry for having none. */
export function named(series: Record<string, unknown>, none: string): [string, string][] {
  return [["", none], ...Object.keys(series).map((name): [string, string] => [name, name])];
}

export function patternChoice(
  { model }: Subject,
  label: string,
  op: "set_junctions" | "set_reservoirs" | "set_pumps",
  get: (id: string) => string | null | undefined,
): Property {
  const { patterns, options } = model.drawing;
  const none =
    op === "set_junctions" && options.default_pattern ? `Default (${options.default_pattern})` : "Constant";
  return choice(
    label,
    named(patterns, none),
    (id) => get(id) ?? "",
    (ids, name) => ({ op, ids, pattern: name || null }),
  );
}

export const YES_NO = [
  ["no", "No"],
  ["yes", "Yes"],
] as const;
