import type { Schemas } from "@/api/types";
import { select } from "@/map/selection";
import { plainNumber } from "@/units/format";
import { show } from "@/units/units";
import { useWorkspace } from "@/workspace/context";

const KINDS = {
  min_pressure: ["Min. pressure", "pressure", "junction"],
  max_pressure: ["Max. pressure", "pressure", "junction"],
  min_velocity: ["Min. velocity", "velocity", "pipe"],
  max_velocity: ["Max. velocity", "velocity", "pipe"],
  head_loss: ["Max. head loss", "headLoss", "pipe"],
} as const;

// EPANET's verdict allows a miss this small.
const TOLERANCE = 1e-4;

/** The element nearest to each kind of limit. */
export function Margins({ margins }: { margins: Schemas["Margin"][] }) {
  const { map, units, cases, criteria } = useWorkspace();
  if (margins.length === 0) return <p className="muted">These criteria set no limit.</p>;
  return (
    <table className="table margins">
      <thead>
        <tr>
          <th>Where</th>
          <th>Found</th>
          <th>Limit</th>
        </tr>
      </thead>
      <tbody>
        {margins.map((margin) => {
          const [name, quantity, noun] = KINDS[margin.kind];
          // Margins are often finer than results are usually shown.
          const unit = { ...units[quantity], decimals: 3 };
          const elements = { [noun === "pipe" ? "links" : "nodes"]: [margin.element] };
          const locate = () => {
            select(elements);
            map.zoomTo(elements);
          };
          return (
            <tr key={`${margin.kind} ${margin.case}`}>
              <th scope="row">
                {name}{" "}
                <button type="button" className="link" title="Show on the map" onClick={locate}>
                  {noun} {margin.element}
                </button>
                {(cases.length > 1 || criteria.extended_period) && <p className="hint">{margin.case}</p>}
              </th>
              <td className={margin.margin < -TOLERANCE ? "bad" : undefined}>{show(margin.value, unit)}</td>
              <td className="muted">{plainNumber(margin.limit / unit.si)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
