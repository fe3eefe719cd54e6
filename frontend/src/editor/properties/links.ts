import { VELOCITY_CLASSES } from "@/map/palette";
import { roughnessUnit, type Unit } from "@/units/units";
import { flowUnit, identity, labels, named, patternChoice, type Sheet, type Subject } from "./common";
import { choice, numeric, PLAIN, type Property, text } from "./property";

const OPEN_CLOSED = [
  ["open", "Open"],
  ["closed", "Closed"],
] as const;

const VALVE_KINDS = [
  ["PRV", "Pressure reducing"],
  ["PSV", "Pressure sustaining"],
  ["PBV", "Pressure breaker"],
  ["FCV", "Flow control"],
  ["TCV", "Throttle control"],
  ["GPV", "General purpose"],
  ["PCV", "Positional control"],
] as const;

const HORSEPOWER_KW = 0.7457;

function ends({ model }: Subject): Property[] {
  const link = (id: string) => model.pipes.get(id) ?? model.pumps.get(id) ?? model.valves.get(id);
  const end = (label: string, key: "start" | "end", other: "start" | "end"): Property => ({
    ...text(
      label,
      (id) => link(id)?.[key],
      (ids, node) => ids.map((link) => ({ op: "reconnect", link, [key]: node })),
    ),
    objection(node, id) {
      if (!model.scene.nodes.has(node)) return `There is no node “${node}”.`;
      return link(id)?.[other] === node
        ? `${node} is at the other end. Reverse the link to swap them.`
        : null;
    },
  });
  return [end("From", "start", "end"), end("To", "end", "start")];
}

export function pipeSheet(subject: Subject): Sheet {
  const { model, units, results, editable } = subject;
  const op = "set_pipes";
  const pipe = (id: string) => model.pipes.get(id);
  const result = (id: string) => results?.pipes.get(id);
  // With a run open, the sizes on show are the design's.
  const built = (id: string) => (editable ? undefined : result(id)) ?? pipe(id);
  const status = (id: string) => {
    if (pipe(id)?.closed || (!editable && result(id)?.choice === "not_built")) return "closed";
    return pipe(id)?.check_valve ? "check_valve" : "open";
  };
  const flag = (id: string) => {
    const judged = result(id)?.velocity_status;
    return judged && judged !== "ok" ? VELOCITY_CLASSES[judged] : undefined;
  };
  return {
    id: identity(subject, "link"),
    main: [
      {
        ...numeric(
          "Length",
          units.length,
          (id) => pipe(id)?.length_m,
          (ids, length_m) => ({ op, ids, length_m }),
          "positive",
        ),
        follows: (id) => pipe(id)?.auto_length ?? false,
      },
      numeric(
        "Diameter",
        units.diameter,
        (id) => built(id)?.diameter_mm,
        (ids, diameter_mm) => ({ op, ids, diameter_mm }),
        "positive",
      ),
      numeric(
        "Roughness",
        roughnessUnit(model.drawing.options.head_loss, units),
        (id) => built(id)?.roughness,
        (ids, roughness) => ({ op, ids, roughness }),
        "positive",
      ),
      choice("Status", [...OPEN_CLOSED, ["check_valve", "Check valve"]], status, (ids, status) => ({
        op,
        ids,
        status,
      })),
    ],
    more: [
      ...ends(subject),
      numeric(
        "Minor loss",
        PLAIN,
        (id) => pipe(id)?.minor_loss,
        (ids, minor_loss) => ({ op, ids, minor_loss }),
        "not negative",
      ),
      ...labels(subject, "link", op),
    ],
    results: [
      { label: "Velocity", unit: units.velocity, get: (id) => result(id)?.velocity_m_s, flag },
      { label: "Flow", unit: units.flow, get: (id) => result(id)?.flow_l_s },
      { label: "Head loss", unit: units.headLoss, get: (id) => result(id)?.head_loss_m_km },
    ],
  };
}

export function pumpSheet(subject: Subject): Sheet {
  const { model, units } = subject;
  const op = "set_pumps";
  const pump = (id: string) => model.pumps.get(id);
  const power =
    units.system === "us" ? { ...PLAIN, label: "hp", si: HORSEPOWER_KW } : { ...PLAIN, label: "kW" };
  return {
    id: identity(subject, "link"),
    main: [
      choice(
        "Head curve",
        named(model.drawing.curves, "None"),
        (id) => pump(id)?.curve_id ?? "",
        (ids, name) => ({ op, ids, curve_id: name || null }),
      ),
      numeric(
        "Constant power",
        power,
        (id) => pump(id)?.power_kw ?? undefined,
        (ids, power_kw) => ({ op, ids, power_kw }),
        "positive",
      ),
      numeric(
        "Relative speed",
        PLAIN,
        (id) => pump(id)?.speed,
        (ids, speed) => ({ op, ids, speed }),
        "not negative",
      ),
      choice(
        "Status",
        OPEN_CLOSED,
        (id) => (pump(id)?.closed ? "closed" : "open"),
        (ids, status) => ({ op, ids, closed: status === "closed" }),
      ),
    ],
    more: [
      ...ends(subject),
      patternChoice(subject, "Speed pattern", op, (id) => pump(id)?.pattern),
      ...labels(subject, "link", op),
    ],
    results: [],
  };
}

function settingUnit(subject: Subject, kind: string | undefined): Unit | undefined {
  if (kind === "PRV" || kind === "PSV" || kind === "PBV") return subject.units.pressure;
  if (kind === "FCV") return flowUnit(subject);
  if (kind === "TCV") return { ...PLAIN, label: "K" };
  return kind === "PCV" ? { ...PLAIN, label: "% open" } : undefined;
}

/** What a valve's setting means depends on its type, so the sheet depends on the valves. */
export function valveSheet(subject: Subject, ids: string[]): Sheet {
  const { model, units } = subject;
  const op = "set_valves";
  const valve = (id: string) => model.valves.get(id);
  const kinds = [...new Set(ids.map((id) => valve(id)?.kind))];
  const kind = kinds.length === 1 ? kinds[0] : undefined;
  const unit = settingUnit(subject, kind);
  const curve = choice(
    "Curve",
    named(model.drawing.curves, "None"),
    (id) => valve(id)?.curve_id ?? "",
    (ids, name) => ({ op, ids, curve_id: name || null }),
  );
  return {
    id: identity(subject, "link"),
    main: [
      choice(
        "Type",
        VALVE_KINDS,
        (id) => valve(id)?.kind,
        (ids, kind) => ({ op, ids, kind }),
      ),
      ...(unit
        ? [
            numeric(
              "Setting",
              unit,
              (id) => valve(id)?.setting,
              (ids, setting) => ({ op, ids, setting }),
            ),
          ]
        : []),
      ...(kind === "GPV" || kind === "PCV" ? [curve] : []),
      numeric(
        "Diameter",
        units.diameter,
        (id) => valve(id)?.diameter_mm,
        (ids, diameter_mm) => ({ op, ids, diameter_mm }),
        "positive",
      ),
      choice(
        "Status",
        [["active", "Active"], ...OPEN_CLOSED],
        (id) => valve(id)?.status,
        (ids, status) => ({ op, ids, status }),
      ),
    ],
    more: [
      ...ends(subject),
      numeric(
        "Minor loss",
        PLAIN,
        (id) => valve(id)?.minor_loss,
        (ids, minor_loss) => ({ op, ids, minor_loss }),
        "not negative",
      ),
      ...labels(subject, "link", op),
    ],
    results: [],
  };
}
