import type { PipeResult } from "@/api/types";
import { actionFor, sameBore } from "@/criteria/limits";
import { own } from "@/criteria/records";
import { type Classes, classify, type LegendClass, type Look, NO_CLASSES } from "@/map/look";
import { ACTION_CLASSES, COLOURS, PRESSURE_MARKS, ramp, VELOCITY_CLASSES } from "@/map/palette";
import { fixed, plainNumber } from "@/units/format";
import { show, showPlain, type Unit } from "@/units/units";
import type { Workspace } from "../context";
import type { Colouring } from "../view";

export type Subject = Pick<Workspace, "model" | "results" | "criteria" | "units" | "editable" | "baseJob">;

const MOST_CLASSES = 7;

/** Round numbers that split distinct values evenly, so that one common size cannot use up the classes. */
function breaks(values: number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  const found = new Set<number>();
  for (let i = 1; i < MOST_CLASSES - 1; i++) {
    const value = Number(sorted[Math.floor((sorted.length * i) / (MOST_CLASSES - 1))]?.toFixed(2));
    const rounded = Number(value.toPrecision(2));
    if (rounded > sorted[0]! && rounded <= sorted.at(-1)!) found.add(rounded);
  }
  return [...found];
}

/** One class for each value when there are few, and ranges otherwise. */
function graded(
  ids: Iterable<string>,
  valueOf: (id: string) => number | undefined,
  unit: Unit,
  dark: boolean,
): Classes {
  const values = new Map<string, number>();
  for (const id of ids) {
    const value = valueOf(id);
    if (value !== undefined) values.set(id, Number((value / unit.si).toFixed(unit.decimals)));
  }
  const distinct = [...new Set(values.values())].sort((a, b) => a - b);
  const few = distinct.length <= MOST_CLASSES;
  const limits = few ? distinct.slice(1) : breaks(distinct);
  const text = limits.map((limit) => plainNumber(limit));
  const labels = few
    ? distinct.map((value) => plainNumber(value))
    : [
        ...text.map((upper, i) => (i ? `${text[i - 1]} to ${upper}` : `under ${upper}`)),
        `${text.at(-1) ?? distinct[0]} and over`,
      ];
  const classes = labels.map((label, i) => ({
    key: `range ${i}`,
    label,
    colour: ramp(i, labels.length, dark),
  }));
  return classify(
    classes,
    values.keys(),
    (id) => `range ${limits.filter((limit) => values.get(id)! >= limit).length}`,
  );
}

const CHANGES: LegendClass[] = [
  { key: "same", label: "Unchanged", colour: "#9aa4af", always: true },
  { key: "smaller", label: "Smaller", colour: COLOURS.blue, line: "dashed", always: true },
  { key: "larger", label: "Larger", colour: COLOURS.vermilion, always: true },
  { key: "renewed", label: "Same bore, other lining", colour: COLOURS.orange },
  { key: "built", label: "Added", colour: COLOURS.green },
  { key: "not built", label: "Not built", colour: COLOURS.pink, line: "dotted" },
];

type Built = Pick<PipeResult, "diameter_mm" | "roughness"> & Partial<Pick<PipeResult, "choice">>;

function changeBetween(before: Built | undefined, after: Built): string {
  const existed = before !== undefined && before.choice !== "not_built";
  if (after.choice === "not_built") return existed ? "not built" : "same";
  if (!existed) return "built";
  if (!sameBore(after.diameter_mm, before.diameter_mm))
    return after.diameter_mm < before.diameter_mm ? "smaller" : "larger";
  return sameBore(after.roughness, before.roughness) ? "same" : "renewed";
}

function linkClasses(subject: Subject, colouring: Colouring, dark: boolean): Classes {
  const { model, results, criteria, units, baseJob } = subject;
  const pipes = model.pipes.keys();
  const result = (id: string) => results?.pipes.get(id);
  switch (colouring) {
    case "velocity":
      return results
        ? classify(Object.values(VELOCITY_CLASSES), pipes, (id) => result(id)?.velocity_status)
        : NO_CLASSES;
    case "diameter":
      return graded(
        pipes,
        (id) => (result(id)?.choice === "not_built" ? undefined : diameterOf(subject, id)),
        units.diameter,
        dark,
      );
    case "headLoss":
      return graded(
        pipes,
        (id) => (result(id)?.velocity_status === "closed" ? undefined : result(id)?.head_loss_m_km),
        units.headLoss,
        dark,
      );
    case "action":
      return classify(Object.values(ACTION_CLASSES), pipes, (id) => actionFor(criteria, id));
    case "change":
      return classify(CHANGES, pipes, (id) => {
        const [pipe, after] = [model.pipes.get(id), result(id)];
        if (baseJob) return after && changeBetween(own(baseJob.result?.pipes, id), after);
        const proposed = actionFor(criteria, id) === "optional";
        if (proposed && after?.choice === "not_built") return "not built";
        return after && changeBetween(proposed && after.choice === "new" ? undefined : pipe, after);
      });
    case "pressure":
      return NO_CLASSES;
  }
}

function diameterOf({ model, results, editable }: Subject, id: string): number | undefined {
  return (editable ? undefined : results?.pipes.get(id)?.diameter_mm) ?? model.pipes.get(id)?.diameter_mm;
}

/** Junctions outside their limits and, while the criteria can be changed, those with limits of their own. */
function pressureMarks({ model, results, criteria, editable }: Subject): Classes {
  const classes = [
    ...PRESSURE_MARKS,
    { key: "own limits", label: "Own pressure limits", colour: COLOURS.violet },
  ];
  return classify(classes, model.junctions.keys(), (id) => {
    const status = results?.junctions.get(id)?.pressure_status ?? "ok";
    if (status !== "ok") return `pressure ${status}`;
    return editable && own(criteria.junctions, id) ? "own limits" : undefined;
  });
}

/** Pipes with an action other than the default, or limits of their own. */
function casings({ model, criteria }: Subject): Classes {
  const classes = [
    ...Object.values(ACTION_CLASSES).map(({ key, label, colour }) => ({ key, label, colour: `${colour}73` })),
    { key: "own rules", label: "Own rules", colour: `${COLOURS.violet}4d` },
  ];
  const ruled = [...Object.keys(criteria.pipes ?? {}), ...(criteria.groups ?? []).flat()].filter((id) =>
    model.pipes.has(id),
  );
  return classify(classes, ruled, (id) => {
    const action = actionFor(criteria, id);
    return action === (criteria.default_action ?? "size") ? "own rules" : action;
  });
}

export function lookOf(subject: Subject, colouring: Colouring, dark: boolean): Omit<Look, "isolated"> {
  const { model, results, criteria, units, editable } = subject;
  const junction = (id: string) => results?.junctions.get(id);
  const measure = (pipe: PipeResult) =>
    colouring === "headLoss"
      ? show(pipe.head_loss_m_km, units.headLoss)
      : show(pipe.velocity_m_s, units.velocity);
  return {
    links: linkClasses(subject, colouring, dark),
    nodes:
      colouring === "pressure"
        ? graded(model.junctions.keys(), (id) => junction(id)?.pressure_m, units.pressure, dark)
        : pressureMarks(subject),
    casings: editable && colouring !== "action" ? casings(subject) : NO_CLASSES,
    fires: new Set(criteria.cases?.flatMap((loadCase) => Object.keys(loadCase.extra_demand_l_s ?? {}))),
    diameterMm: (id) => (results?.pipes.get(id)?.choice === "not_built" ? 0 : diameterOf(subject, id)),
    flow: (id) => results?.pipes.get(id)?.flow_l_s,
    linkLabel: (id) => {
      const [pipe, bore] = [results?.pipes.get(id), diameterOf(subject, id)];
      if (pipe?.choice === "not_built") return "not built";
      if (bore === undefined) return id;
      const size = showPlain(bore, units.diameter);
      return pipe && pipe.velocity_status !== "closed" ? `${size} · ${measure(pipe)}` : size;
    },
    nodeLabel: (id) => {
      const pressure = junction(id)?.pressure_m;
      return pressure === undefined
        ? id
        : `${id}: ${fixed(pressure / units.pressure.si, 1)} ${units.pressure.label}`;
    },
  };
}
