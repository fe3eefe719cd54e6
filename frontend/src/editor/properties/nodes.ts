import { PRESSURE_MARKS } from "@/map/palette";
import type { Edit } from "../edits";
import {
  flowUnit,
  identity,
  labels,
  named,
  patternChoice,
  type Sheet,
  type Subject,
  volumeUnit,
  YES_NO,
} from "./common";
import { choice, numeric, PLAIN, type Property } from "./property";

function coordinates({ model }: Subject): Property[] {
  const node = (id: string) => model.scene.nodes.get(id);
  return (["x", "y"] as const).map((axis) => {
    const move = (ids: string[], value: number): Edit => {
      const places = ids.map((id) => ({ ...node(id)!, [axis]: value }));
      return { op: "move_nodes", positions: Object.fromEntries(places.map(({ id, x, y }) => [id, [x, y]])) };
    };
    return numeric(axis.toUpperCase(), PLAIN, (id) => node(id)?.[axis], move);
  });
}

export function junctionSheet(subject: Subject): Sheet {
  const { model, units, results } = subject;
  const op = "set_junctions";
  const flow = flowUnit(subject);
  const junction = (id: string) => model.junctions.get(id);
  const result = (id: string) => results?.junctions.get(id);
  const pattern = (id: string) => junction(id)?.demands.find((row) => !row.uses_default_pattern)?.pattern;
  const { emitter_exponent: exponent, specific_gravity: gravity } = model.drawing.options;
  // Emitters are rated per metre or per psi, whatever unit the file gives pressures in.
  const [rating, perMetre] = units.system === "us" ? ["psi", (0.4333 * gravity) / 0.3048] : ["m", 1];
  const emitter = { ...flow, label: `${flow.label} at 1 ${rating}`, si: flow.si * perMetre ** exponent };
  return {
    id: identity(subject, "node"),
    main: [
      numeric(
        "Elevation",
        units.length,
        (id) => junction(id)?.elevation_m,
        (ids, elevation_m) => ({ op, ids, elevation_m }),
      ),
      numeric(
        "Base demand",
        flow,
        (id) => junction(id)?.demands.reduce((sum, row) => sum + row.base_m3_s, 0),
        (ids, demand_m3_s) => ({ op, ids, demand_m3_s }),
      ),
      patternChoice(subject, "Pattern", op, pattern),
    ],
    more: [
      ...coordinates(subject),
      numeric(
        "Emitter",
        emitter,
        (id) => junction(id)?.emitter,
        (ids, emitter) => ({ op, ids, emitter }),
        "not negative",
      ),
      ...labels(subject, "node", op),
    ],
    results: [
      {
        label: "Pressure",
        unit: units.pressure,
        get: (id) => result(id)?.pressure_m,
        flag: (id) => PRESSURE_MARKS.find(({ key }) => key === `pressure ${result(id)?.pressure_status}`),
      },
      { label: "Required", unit: units.pressure, get: (id) => result(id)?.min_pressure_m ?? undefined },
      { label: "Head", unit: { ...units.length, decimals: 2 }, get: (id) => result(id)?.head_m },
      { label: "Demand", unit: units.flow, get: (id) => result(id)?.demand_l_s },
    ],
  };
}

export function reservoirSheet(subject: Subject): Sheet {
  const op = "set_reservoirs";
  const reservoir = (id: string) => subject.model.reservoirs.get(id);
  return {
    id: identity(subject, "node"),
    main: [
      numeric(
        "Head",
        subject.units.length,
        (id) => reservoir(id)?.head_m,
        (ids, head_m) => ({ op, ids, head_m }),
      ),
      patternChoice(subject, "Head pattern", op, (id) => reservoir(id)?.pattern),
    ],
    more: [...coordinates(subject), ...labels(subject, "node", op)],
    results: [],
  };
}

export function tankSheet(subject: Subject): Sheet {
  const { model, units } = subject;
  const op = "set_tanks";
  const tank = (id: string) => model.tanks.get(id);
  const length = (
    label: string,
    key: `${"elevation" | "diameter" | `${"initial" | "min" | "max"}_level`}_m`,
    bound?: Property["bound"],
  ) =>
    numeric(
      label,
      units.length,
      (id) => tank(id)?.[key],
      (ids, value) => ({ op, ids, [key]: value }),
      bound,
    );
  return {
    id: identity(subject, "node"),
    main: [
      length("Elevation", "elevation_m"),
      length("Initial level", "initial_level_m", "not negative"),
      length("Minimum level", "min_level_m", "not negative"),
      length("Maximum level", "max_level_m", "not negative"),
      length("Diameter", "diameter_m", "positive"),
      choice(
        "Volume curve",
        named(model.drawing.curves, "Cylinder"),
        (id) => tank(id)?.volume_curve ?? "",
        (ids, name) => ({ op, ids, volume_curve: name || null }),
      ),
    ],
    more: [
      ...coordinates(subject),
      numeric(
        "Minimum volume",
        volumeUnit(subject),
        (id) => tank(id)?.min_volume_m3,
        (ids, min_volume_m3) => ({ op, ids, min_volume_m3 }),
        "not negative",
      ),
      choice(
        "Can overflow",
        YES_NO,
        (id) => (tank(id)?.can_overflow ? "yes" : "no"),
        (ids, answer) => ({ op, ids, can_overflow: answer === "yes" }),
      ),
      ...labels(subject, "node", op),
    ],
    results: [],
  };
}
