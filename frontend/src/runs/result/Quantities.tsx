import type { Assessment } from "@/api/types";
import { fixed, money } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { bill } from "./bill";

export function Quantities({ design }: { design: Assessment }) {
  const { model, units, criteria } = useWorkspace();
  const items = bill(design, model.pipes);
  if (items.length === 0) return <p className="muted">This design lays no new pipe.</p>;
  const length = (metres: number) => fixed(metres / units.length.si);
  return (
    <table className="table">
      <thead>
        <tr>
          <th>Size</th>
          <th>Length, {units.length.label}</th>
          <th>Amount</th>
        </tr>
      </thead>
      <tbody>
        {items.map((item) => (
          <tr key={item.name}>
            <th scope="row">{item.name}</th>
            <td>{length(item.lengthM)}</td>
            <td>{money(item.cost)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Total</th>
          <td>{length(items.reduce((sum, item) => sum + item.lengthM, 0))}</td>
          <td>{money(design.cost, criteria.currency)}</td>
        </tr>
      </tfoot>
    </table>
  );
}
