import { ChartColumn } from "lucide-react";
import { type PointerEvent, useId, useRef, useState } from "react";
import type { Drawing } from "@/api/types";
import { own } from "@/criteria/records";
import { Field } from "@/ui/fields";
import { count, duration, fixed } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { ramped, readFactors, type Stop } from "./factors";
import { Frame, type Plot } from "./Frame";
import { Library } from "./Library";

function usersOf({ junctions, reservoirs, pumps }: Drawing, id: string): string[] {
  const fed = junctions.filter(({ demands }) => demands.some(({ pattern }) => pattern === id)).length;
  return [
    ...(fed ? [count(fed, "junction")] : []),
    ...reservoirs.filter(({ pattern }) => pattern === id).map((reservoir) => `reservoir ${reservoir.id}`),
    ...pumps.filter(({ pattern }) => pattern === id).map((pump) => `pump ${pump.id}`),
  ];
}

const extremes = (values: number[]) =>
  values.reduce(([low, high], value) => [Math.min(low!, value), Math.max(high!, value)], [0, 0]);

function PatternEditor({ id }: { id: string }) {
  const editor = useEditor();
  const { patterns, options } = useWorkspace().model.drawing;
  const fieldId = useId();
  const saved = own(patterns, id) ?? [];
  const [text, setText] = useState<string | null>(null);
  const [dragged, setDragged] = useState<number[] | null>(null);
  const stroke = useRef<Stop | null>(null);
  const reading = text === null ? { factors: dragged ?? saved } : readFactors(text);
  const factors = "factors" in reading ? reading.factors : saved;
  const hours = options.pattern_step_s / 3600;
  // The axis stays still under a drag.
  const [least = 0, most = 0] = extremes(dragged ? saved : factors);

  const save = () => {
    stroke.current = null;
    if ("error" in reading) return;
    if (factors.join() !== saved.join())
      editor.edit(`Change pattern ${id}`, [{ op: "set_pattern", id, factors }]);
    setText(null);
    setDragged(null);
  };
  const draw = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent, { x, y, left, top }: Plot) => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const box = currentTarget.getBoundingClientRect();
    const period = Math.floor((clientX - box.left + left - x(0)) / (x(hours) - x(0)));
    const factor = Math.max(0, (clientY - box.top + top - y(0)) / (y(1) - y(0)));
    const from = stroke.current ?? [period, factor];
    stroke.current = [period, factor];
    setDragged((drawn) => ramped(drawn ?? factors, from, [period, factor]));
  };
  const bars = ({ x, y }: Plot) => {
    const width = x(hours) - x(0);
    const gap = width > 5 ? 1 : 0;
    return factors
      .map((factor, i) => `M${x(i * hours) + gap} ${y(0)}V${y(factor)}h${width - 2 * gap}V${y(0)}z`)
      .join("");
  };

  return (
    <>
      <div className="pattern-chart">
        <Frame
          label={`The factors of pattern ${id}`}
          xs={[0, factors.length * hours]}
          ys={[least, Math.max(2, most * 1.15)]}
          xTitle="Hours"
          yTitle="Factor"
        >
          {(plot) => (
            <>
              <path className="plot-bars" d={bars(plot)} />
              <rect
                className="plot-pad"
                x={plot.left}
                y={plot.top}
                width={plot.right - plot.left}
                height={plot.bottom - plot.top}
                onPointerDown={(event) => (
                  event.currentTarget.setPointerCapture(event.pointerId),
                  draw(event, plot)
                )}
                onPointerMove={(event) => draw(event, plot)}
                onPointerUp={save}
              />
            </>
          )}
        </Frame>
      </div>
      <Field id={fieldId} label="Factors">
        <textarea
          id={fieldId}
          className="input number"
          rows={3}
          spellCheck={false}
          aria-invalid={"error" in reading}
          value={text ?? factors.join("  ")}
          onChange={({ target }) => setText(target.value)}
          onBlur={save}
          onKeyDown={(event) => {
            if (event.key === "Enter") event.preventDefault();
            if (event.key === "Enter" || event.key === "Escape") save();
          }}
        />
      </Field>
      <p className={"error" in reading ? "field-error" : "hint"} role="status">
        {"error" in reading
          ? reading.error
          : `${count(factors.length, "period")} of ${duration(options.pattern_step_s)}, averaging ` +
            `${fixed(factors.reduce((sum, factor) => sum + factor, 0) / (factors.length || 1), 2)}. ` +
            "Type, paste from a spreadsheet, or drag across the chart."}
      </p>
    </>
  );
}

export function PatternsDialog() {
  const { drawing } = useWorkspace().model;
  const periods = Math.max(1, Math.min(288, Math.round(86_400 / drawing.options.pattern_step_s)));
  return (
    <Library
      title="Patterns"
      kind="pattern"
      icon={ChartColumn}
      purpose="A pattern scales a demand, a reservoir’s head or a pump’s speed through the day. Without one, they are constant."
      create={(id) => ({ op: "set_pattern", id, factors: Array<number>(periods).fill(1) })}
      usersOf={(id) => usersOf(drawing, id)}
    >
      {(id) => <PatternEditor key={id} id={id} />}
    </Library>
  );
}
