import { own } from "@/criteria/records";
import { VELOCITY_CLASSES } from "@/map/palette";
import type { ElementRef } from "@/map/scene";
import { show, showPlain } from "@/units/units";
import type { Workspace } from "../context";

type Fact = [name: string, value: string | null | undefined | false];

export const CHOICES = { new: "New", kept: "Kept", relined: "Relined", not_built: "Not built" };

function card(title: string, status: string | undefined, ...facts: Fact[]) {
  return { title, status, facts: facts.filter((fact): fact is [string, string] => Boolean(fact[1])) };
}

/** What there is to say about an element at a glance. */
export function describe(workspace: Workspace, { type, id }: ElementRef) {
  const { model, results, units, run, baseJob, cases, loadCase } = workspace;
  const governing = (name?: string | null): Fact => [
    loadCase ? "Case" : "Governing case",
    (cases.length > 1 || !loadCase) && name,
  ];

  if (type === "node") {
    const [junction, reservoir, tank] = [
      model.junctions.get(id),
      model.reservoirs.get(id),
      model.tanks.get(id),
    ];
    if (reservoir) return card(`Reservoir ${id}`, undefined, ["Head", show(reservoir.head_m, units.length)]);
    if (tank) {
      return card(
        `Tank ${id}`,
        undefined,
        ["Elevation", show(tank.elevation_m, units.length)],
        ["Initial level", show(tank.initial_level_m, units.length)],
      );
    }
    if (!junction) return null;
    const result = results?.junctions.get(id);
    return card(
      `Junction ${id}`,
      result && { low: "Pressure too low", ok: undefined, high: "Pressure too high" }[result.pressure_status],
      ["Pressure", result && show(result.pressure_m, units.pressure)],
      ["Required", result?.min_pressure_m != null && show(result.min_pressure_m, units.pressure)],
      ["Elevation", show(junction.elevation_m, units.length)],
      ["Demand", result && show(result.demand_l_s, units.flow)],
      governing(result?.case),
    );
  }

  const [pipe, pump, valve] = [model.pipes.get(id), model.pumps.get(id), model.valves.get(id)];
  if (pump)
    return card(`Pump ${id}`, pump.closed ? "Closed" : undefined, ["From", pump.start], ["To", pump.end]);
  if (valve)
    return card(
      `Valve ${id}`,
      valve.kind,
      ["Diameter", showPlain(valve.diameter_mm, units.diameter)],
      ["From", valve.start],
      ["To", valve.end],
    );
  if (!pipe) return null;
  const result = results?.pipes.get(id);
  const bore = result?.diameter_mm ?? pipe.diameter_mm;
  const earlier = baseJob ? own(baseJob.result?.pipes, id)?.diameter_mm : run && pipe.diameter_mm;
  return card(
    `Pipe ${id}`,
    result &&
      (result.choice === "not_built" ? CHOICES.not_built : VELOCITY_CLASSES[result.velocity_status].label),
    ["Velocity", result && show(result.velocity_m_s, units.velocity)],
    ["Diameter", showPlain(bore, units.diameter)],
    [baseJob ? "In run A" : "Was", earlier != null && earlier !== bore && showPlain(earlier, units.diameter)],
    ["Size", Number(result?.size) !== bore && result?.size],
    ["Flow", result && show(Math.abs(result.flow_l_s), units.flow)],
    ["Head loss", result && show(result.head_loss_m_km, units.headLoss)],
    ["Length", show(pipe.length_m, units.length)],
    governing(result?.case),
  );
}
