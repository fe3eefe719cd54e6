import type { Drawing } from "@/api/types";
import { preview } from "./preview/preview";

const EMPTY: Drawing = {
  ...{ revision: 1, title: "", rule_count: 0, peak_time_h: 0, metres_per_unit: [1, 1] },
  units: {
    flow: "LPS",
    pressure: "METERS",
    metric: true,
    flow_m3_s: 0.001,
    length_m: 1,
    diameter_mm: 1,
    darcy_roughness_mm: 1,
  },
  options: {
    ...{
      head_loss: "H-W",
      viscosity_m2_s: 1e-6,
      specific_gravity: 1,
      demand_multiplier: 1,
      pressure_driven: false,
    },
    ...{ emitter_exponent: 0.5, emitter_backflow: true, default_pattern: null },
    ...{ duration_s: 0, pattern_step_s: 3600, pattern_start_s: 0, start_clock_s: 0 },
  },
  ...{ junctions: [], reservoirs: [], tanks: [], pipes: [], pumps: [], valves: [], controls: [] },
  ...{ positions: {}, vertices: {}, patterns: {}, curves: {} },
  ...{ node_tags: {}, link_tags: {}, node_descriptions: {}, link_descriptions: {} },
  ...{ unplaced: [], problems: [], notices: [], epanet_objections: [] },
};

/** For tests: R to A by a drawn pipe, and A to B by a bent pipe with a typed length. */
export const SMALL = preview(EMPTY, [
  { op: "add_reservoir", id: "R", at: [0, 0], head_m: 50 },
  { op: "add_junction", id: "A", at: [100, 0], elevation_m: 10, demand_m3_s: 0.002 },
  { op: "add_junction", id: "B", at: [200, 100], elevation_m: 30 },
  { op: "add_pipe", id: "P1", start: "R", end: "A" },
  { op: "add_pipe", id: "P2", start: "A", end: "B", bends: [[200, 0]], length_m: 1000, diameter_mm: 80 },
]);
