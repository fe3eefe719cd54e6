import "./catalogs.css";
import { Plus, X } from "lucide-react";
import type { HeadLossFormula, Size } from "@/api/types";
import { changed } from "@/criteria/records";
import { Button, IconButton } from "@/ui/Button";
import { TextField } from "@/ui/fields";
import { NumberField } from "@/ui/NumberField";
import { fixed, plainNumber } from "@/units/format";
import { priceUnit, roughnessUnit, type Units } from "@/units/units";
import { MOST_SIZES, nextSize } from "./sizes";

interface Props {
  sizes: Size[];
  currency: string;
  units: Units;
  /** Without one, roughness is shown as it is stored. */
  formula?: HeadLossFormula;
  /** Without it, the table is for reading. */
  onChange?: (sizes: Size[]) => void;
}

function columnsFor({ units, currency, formula }: Props) {
  const roughness = formula ? roughnessUnit(formula, units) : { label: "", si: 1 };
  return [
    { key: "diameter_mm", name: "Bore", unit: units.diameter, positive: true },
    { key: "cost_per_m", name: "Price", unit: priceUnit(currency, units) },
    { key: "roughness", name: "Roughness", unit: roughness, positive: true, empty: "Pipe’s own" },
    { key: "min_velocity_m_s", name: "Min. velocity", unit: units.velocity, empty: "General" },
    {
      key: "max_velocity_m_s",
      name: "Max. velocity",
      unit: units.velocity,
      positive: true,
      empty: "General",
    },
  ] as const;
}

export function SizesTable(props: Props) {
  const { sizes, onChange } = props;
  const columns = columnsFor(props).filter(({ key }) => onChange || sizes.some((size) => size[key] != null));
  const change = (index: number, changes: Partial<Size>) =>
    onChange?.(sizes.with(index, changed(sizes[index]!, changes)));

  const cell = (size: Size, index: number, column: (typeof columns)[number]) => {
    const [value, { key, name, unit }] = [size[column.key], column];
    if (!onChange)
      return value == null
        ? "—"
        : key === "cost_per_m"
          ? fixed(value / unit.si, 2)
          : plainNumber(value / unit.si);
    return (
      <NumberField
        bare
        label={`${name} in row ${index + 1}`}
        value={value}
        unit={{ label: "", si: unit.si }}
        min={0}
        positive={"positive" in column}
        placeholder={"empty" in column ? column.empty : undefined}
        onChange={(next) => change(index, { [key]: next ?? undefined })}
      />
    );
  };

  return (
    <>
      <table className={onChange ? "table sizes editable" : "table sizes"} aria-label="Sizes">
        <thead>
          <tr>
            <th>Name</th>
            {columns.map(({ key, name, unit }) => (
              <th key={key}>{unit.label ? `${name}, ${unit.label}` : name}</th>
            ))}
            {onChange && <td />}
          </tr>
        </thead>
        <tbody>
          {sizes.map((size, index) => (
            <tr key={index}>
              <td>
                {onChange ? (
                  <TextField
                    bare
                    label={`Name in row ${index + 1}`}
                    maxLength={100}
                    value={size.name}
                    onChange={(name) => change(index, { name })}
                  />
                ) : (
                  size.name
                )}
              </td>
              {columns.map((column) => (
                <td key={column.key}>{cell(size, index, column)}</td>
              ))}
              {onChange && (
                <td>
                  <IconButton
                    small
                    label={`Remove row ${index + 1}`}
                    icon={X}
                    disabled={sizes.length === 1}
                    onClick={() => onChange(sizes.toSpliced(index, 1))}
                  />
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {onChange && (
        <div className="row spread">
          <Button
            small
            icon={Plus}
            disabled={sizes.length >= MOST_SIZES}
            onClick={() => onChange([...sizes, nextSize(sizes)])}
          >
            Add a size
          </Button>
          <span className="hint">A size’s own velocity limits take the place of the general ones.</span>
        </div>
      )}
    </>
  );
}
