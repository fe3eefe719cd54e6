import type { Drawing } from "@/api/types";
import type { Edit } from "../edits";
import * as adding from "./adding";
import { remove, rename } from "./naming";
import { setCurve, setJunctions, setOptions, setPipes, setPumps, setValues } from "./values";
import { Working } from "./Working";

function apply(working: Working, edit: Edit): unknown {
  switch (edit.op) {
    case "add_junction":
      return adding.addJunction(working, edit);
    case "add_reservoir":
      return adding.addReservoir(working, edit);
    case "add_tank":
      return adding.addTank(working, edit);
    case "add_pipe":
      return adding.addPipe(working, edit);
    case "add_pump":
      return adding.addPump(working, edit);
    case "add_valve":
      return adding.addValve(working, edit);
    case "split_pipe":
      return adding.splitPipe(working, edit);
    case "add_twin":
      return adding.addTwin(working, edit);
    case "set_junctions":
      return setJunctions(working, edit);
    case "set_reservoirs":
      return setValues(working, "reservoirs", edit);
    case "set_tanks":
      return setValues(working, "tanks", edit);
    case "set_pipes":
      return setPipes(working, edit);
    case "set_pumps":
      return setPumps(working, edit);
    case "set_valves":
      return setValues(working, "valves", edit);
    case "move_nodes":
      for (const [id, at] of Object.entries(edit.positions)) working.record("positions").set(id, at);
      return working.measure(
        [...working.list("pipes").values()]
          .filter(
            ({ start, end }) => Object.hasOwn(edit.positions, start) || Object.hasOwn(edit.positions, end),
          )
          .map(({ id }) => id),
      );
    case "set_bends":
      adding.putBends(working, edit.link, edit.bends);
      return working.measure([edit.link]);
    case "reconnect":
      working.patchLink(edit.link, ({ start, end }) => ({
        start: edit.start ?? start,
        end: edit.end ?? end,
      }));
      return working.measure([edit.link]);
    case "reverse":
      return edit.links.forEach((id) => {
        working.patchLink(id, ({ start, end }) => ({ start: end, end: start }));
        adding.putBends(working, id, working.record("vertices").get(id)?.toReversed());
      });
    case "rename":
      return rename(working, edit);
    case "delete":
      return remove(working, edit);
    case "set_pattern":
      return working.record("patterns").set(edit.id, edit.factors);
    case "set_curve":
      return setCurve(working, edit);
    case "set_options":
      return setOptions(working, edit);
    case "apply_design":
      return;
  }
}

/**
 * The drawing as the server will make it, to show at once and while the server is away. Nothing is
 * saved from it: the server applies the edits to the file, and its drawing then replaces this one.
 */
export function preview(drawing: Drawing, edits: readonly Edit[]): Drawing {
  const working = new Working(drawing);
  for (const edit of edits) apply(working, edit);
  return working.finish();
}
