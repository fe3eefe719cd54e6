import { useMemo, useState } from "react";
import type { Schemas } from "@/api/types";
import { type Line, LineChart } from "@/charts/LineChart";
import { own } from "@/criteria/records";
import { Select } from "@/ui/fields";
import { fixed, plainNumber } from "@/units/format";
import type { Unit } from "@/units/units";
import { useWorkspace } from "@/workspace/context";

type Day = Schemas["Day"];

interface PlotProps {
  label: string;
  unit: Unit;
  values: (day: Day) => number[] | undefined;
}

function BeforeAndAfter({ label, unit, values }: PlotProps) {
  const { run } = useWorkspace();
  const [before, after] = [run?.job.result?.original_day, run?.design?.day];
  const lines = useMemo(() => {
    const line = (day: Day | null | undefined, look: Omit<Line, "x" | "y">) => {
      const y = day && values(day);
      return y ? [{ ...look, x: day.time_h, y: y.map((value) => value / unit.si) }] : [];
    };
    return [
      ...line(before, { label: "Before", colour: "muted", dashed: true }),
      ...line(after, { label: "After", colour: "accent" }),
    ];
  }, [before, after, unit, values]);
  return (
    <LineChart
      label={`${label} through the day, before and after`}
      lines={lines}
      xLabel="Time"
      formatX={(hours) => `${plainNumber(hours, 3)} h`}
      formatY={(value) => `${fixed(value, unit.decimals)} ${unit.label}`}
    />
  );
}

export function WholeDay() {
  const { run, units } = useWorkspace();
  const tanks = Object.keys(run?.design?.day?.tank_levels_m ?? {});
  const [chosen, choose] = useState<string>();
  const tank = tanks.find((id) => id === chosen) ?? tanks[0];
  return (
    <div className="whole-day">
      <figure>
        <figcaption>Lowest pressure, {units.pressure.label}</figcaption>
        <BeforeAndAfter
          label="Lowest pressure"
          unit={units.pressure}
          values={(day) => day.lowest_pressure_m}
        />
      </figure>
      {tank !== undefined && (
        <figure>
          <figcaption>
            Tank level, {units.length.label}
            <Select
              bare
              label="Tank"
              value={tank}
              options={tanks.map((id) => [id, `Tank ${id}`] as const)}
              onChange={choose}
            />
          </figcaption>
          <BeforeAndAfter
            label={`Level of tank ${tank}`}
            unit={units.length}
            values={(day) => own(day.tank_levels_m, tank)}
          />
        </figure>
      )}
    </div>
  );
}
