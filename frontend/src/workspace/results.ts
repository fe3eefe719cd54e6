import type { Assessment, Case, Criteria, JunctionResult, PipeResult, Schemas } from "@/api/types";
import { judgePipe, pressureBand, statusIn, velocityBand } from "@/criteria/limits";
import { own } from "@/criteria/records";
import type { Model } from "./model";

/** The hydraulics that the map, the tables and the panels show. */
export interface Results {
  pipes: ReadonlyMap<string, PipeResult>;
  junctions: ReadonlyMap<string, JunctionResult>;
}

function mapped<T>(record: Record<string, T>, change: (value: T, id: string) => T): Map<string, T> {
  return new Map(Object.keys(record).map((id) => [id, change(record[id]!, id)]));
}

function pressureLimits(model: Model, criteria: Criteria, loadCase: Case, id: string) {
  const hasDemand = model.junctions.get(id)?.demands.some((demand) => demand.base_m3_s > 0) ?? false;
  return pressureBand(criteria, loadCase, id, hasDemand);
}

/** A network as it stands, against criteria that may be changing under the user's hand. */
export function judged(
  analysis: Schemas["Analysis"],
  model: Model,
  criteria: Criteria,
  loadCase: Case,
): Results {
  return {
    pipes: mapped(analysis.pipes, (pipe, id) => {
      const { status, band, size } = judgePipe(criteria, loadCase, id, pipe.diameter_mm, pipe.velocity_m_s);
      return {
        ...pipe,
        velocity_status: pipe.velocity_status === "closed" ? "closed" : status,
        min_velocity_m_s: band.low,
        max_velocity_m_s: band.high,
        size: size?.name ?? null,
        case: loadCase.name ?? null,
      };
    }),
    junctions: mapped(analysis.junctions, (junction, id) => {
      const band = pressureLimits(model, criteria, loadCase, id);
      return {
        ...junction,
        pressure_status: statusIn(band, junction.pressure_m),
        min_pressure_m: band.low,
        max_pressure_m: band.high,
        case: loadCase.name ?? null,
      };
    }),
  };
}

/** A verified design in one load case, or with none, each element in the case that governs it. */
export function assessed(
  design: Assessment,
  model: Model,
  criteria: Criteria,
  loadCase: Case | null,
): Results {
  const state = design.cases?.find(({ name }) => name === loadCase?.name);
  if (!state || !loadCase) {
    return {
      pipes: new Map(Object.entries(design.pipes)),
      junctions: new Map(Object.entries(design.junctions)),
    };
  }
  const sizes = new Map(criteria.catalog.map((size) => [size.name, size]));
  return {
    pipes: mapped(design.pipes, (pipe, id) => {
      const { low, high } = velocityBand(criteria, loadCase, id, sizes.get(pipe.size ?? ""));
      return {
        ...pipe,
        ...own(state.pipes, id),
        min_velocity_m_s: low,
        max_velocity_m_s: high,
        case: state.name,
      };
    }),
    junctions: mapped(design.junctions, (junction, id) => {
      const { low, high } = pressureLimits(model, criteria, loadCase, id);
      return {
        ...junction,
        ...own(state.junctions, id),
        min_pressure_m: low,
        max_pressure_m: high,
        case: state.name,
      };
    }),
  };
}
