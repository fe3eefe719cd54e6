import { useId, useState } from "react";
import { parseNumber, plainNumber } from "@/units/format";
import { Field } from "./fields";

export interface NumberFieldProps {
  label: string;
  bare?: boolean;
  /** In SI. The field shows and takes it in `unit`. */
  value: number | null | undefined;
  unit?: { label: string; si: number };
  onChange: (value: number | null) => void;
  /** Stands for an empty field. Without one, a value is required. */
  placeholder?: string;
  min?: number;
  max?: number;
  positive?: boolean;
  integer?: boolean;
}

function objection(value: number, { min, max, positive, integer, unit }: NumberFieldProps): string | null {
  const shown = (limit: number) => plainNumber(limit / (unit?.si ?? 1));
  if (Number.isNaN(value)) return "Enter a number.";
  if (integer && !Number.isInteger(value)) return "Enter a whole number.";
  if (positive && value <= 0) return "Must be above 0.";
  if (min !== undefined && value < min) return `Must be at least ${shown(min)}.`;
  if (max !== undefined && value > max) return `Must be at most ${shown(max)}.`;
  return null;
}

/** Commits on Enter or on leaving the field; Escape takes the typing back. */
export function NumberField(props: NumberFieldProps) {
  const { label, bare, value, unit, onChange, placeholder } = props;
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; over: typeof value; error?: string } | null>(null);
  const typed = draft?.over === value ? draft : null;
  const factor = unit?.si ?? 1;

  const commit = () => {
    if (!typed) return;
    const blank = typed.text.trim() === "" && placeholder !== undefined;
    const next = blank ? null : Number((parseNumber(typed.text) * factor).toPrecision(15));
    const error = next === null ? null : objection(next, props);
    if (error) return setDraft({ ...typed, error });
    setDraft(null);
    onChange(next);
  };

  return (
    <Field id={id} label={label} bare={bare}>
      <div className="input with-unit">
        <input
          id={id}
          inputMode="decimal"
          autoComplete="off"
          placeholder={placeholder}
          value={typed?.text ?? (value == null ? "" : plainNumber(value / factor, factor === 1 ? 9 : 5))}
          aria-invalid={Boolean(typed?.error)}
          aria-describedby={`${id}-unit ${id}-error`}
          onChange={(event) => setDraft({ text: event.target.value, over: value })}
          onBlur={commit}
          onKeyDown={({ key }) => {
            if (key === "Enter") commit();
            if (key === "Escape") setDraft(null);
          }}
        />
        <span id={`${id}-unit`}>{unit?.label}</span>
      </div>
      <span id={`${id}-error`} className="field-error" role="alert" hidden={!typed?.error}>
        {typed?.error}
      </span>
    </Field>
  );
}
