import type { Schemas } from "@/api/types";
import { Notices } from "@/criteria/Reasons";
import { Button } from "@/ui/Button";
import { Callout } from "@/ui/Callout";
import { Select } from "@/ui/fields";
import type { Units } from "@/units/units";
import { SizesTable } from "./SizesTable";

export type Hints = Record<string, string>;

const ROLES = [
  ["", "Not used"],
  ["name", "Name"],
  ["bore", "Bore"],
  ["outside", "Outside diameter"],
  ["wall", "Wall"],
  ["sdr", "SDR"],
  ["price", "Price"],
  ["roughness", "Roughness"],
  ["min_velocity", "Min. velocity"],
  ["max_velocity", "Max. velocity"],
] as const;

interface Props {
  reading: Schemas["Reading"];
  units: Units;
  hints: Hints;
  onHints: (hints: Hints) => void;
}

function Sheet({ reading: { columns = [], rows = [] }, hints, onHints }: Props) {
  const assign = ({ letter, role: old }: (typeof columns)[number], role: string) =>
    onHints({ ...hints, ...(old && { [old]: "none" }), ...(role && { [role]: letter }) });
  if (columns.length === 0) return null;
  return (
    <div className="sheet" role="group" aria-label="The sheet" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <td />
            {columns.map((column) => (
              <th key={column.letter}>
                <Select
                  bare
                  label={`Column ${column.letter}`}
                  value={column.role ?? ""}
                  options={ROLES}
                  onChange={(role) => assign(column, role)}
                />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ line, cells, use }) => (
            <tr key={line} className={use}>
              <th scope="row">{line}</th>
              {columns.map(({ letter }, index) => (
                <td key={letter}>{cells[index]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function ReadingPreview(props: Props) {
  const { reading, units, hints, onHints } = props;
  const { questions = [], warnings = [], notes = [], sizes = [], currency = "" } = reading;
  return (
    <>
      {questions.map(({ key, text, options }) => (
        <Callout key={key} tone="info" title={text}>
          <div className="row wrap">
            {options.map(({ value, label }) => (
              <Button key={value} small onClick={() => onHints({ ...hints, [key]: value })}>
                {label.charAt(0).toUpperCase() + label.slice(1)}
              </Button>
            ))}
          </div>
        </Callout>
      ))}
      {warnings.length > 0 && (
        <Callout tone="warn" title="Worth checking">
          <Notices notices={warnings} />
        </Callout>
      )}
      <Sheet {...props} />
      <p className="hint">{notes.join(" ")}</p>
      {sizes.length > 0 && (
        <>
          <h3>The catalog that this makes</h3>
          <SizesTable sizes={sizes} currency={currency} units={units} />
        </>
      )}
    </>
  );
}
