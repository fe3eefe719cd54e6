import { type ComponentProps, type ReactNode, useId, useState } from "react";

interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only. */
  bare?: boolean;
}

export function Field({ id, label, bare, children }: FieldProps & { id: string; children: ReactNode }) {
  return (
    <div className="field">
      <label htmlFor={id} className={bare ? "visually-hidden" : "field-label"}>
        {label}
      </label>
      {children}
    </div>
  );
}

interface TextProps extends FieldProps, Omit<ComponentProps<"input">, "onChange"> {
  onChange: (value: string) => void;
}

export function TextField({ label, bare, onChange, ...rest }: TextProps) {
  const id = useId();
  return (
    <Field id={id} label={label} bare={bare}>
      <input id={id} className="input" {...rest} onChange={(event) => onChange(event.target.value)} />
    </Field>
  );
}

interface ChoiceProps<T extends string> extends FieldProps {
  value: T | undefined;
  options: readonly (readonly [value: T, label: string])[];
  onChange: (value: T) => void;
}

export function Select<T extends string>({ label, bare, value, options, onChange }: ChoiceProps<T>) {
  const id = useId();
  return (
    <Field id={id} label={label} bare={bare}>
      <select id={id} className="input" value={value} onChange={(event) => onChange(event.target.value as T)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  );
}

export function Segmented<T extends string>({ label, value, options, onChange }: ChoiceProps<T>) {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}

interface CheckProps {
  label: string;
  hint?: string;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Check({ label, hint, onChange, ...rest }: CheckProps) {
  return (
    <label className="check">
      <input type="checkbox" {...rest} onChange={(event) => onChange(event.target.checked)} />
      <span>
        {label}
        {hint && <p className="hint">{hint}</p>}
      </span>
    </label>
  );
}

/** A title that is renamed in place. */
export function InlineName(props: { label: string; value: string; onChange: (name: string) => void }) {
  const [draft, setDraft] = useState<string | null>(null);
  const commit = () => {
    if (draft?.trim() && draft.trim() !== props.value) props.onChange(draft.trim());
    setDraft(null);
  };
  return (
    <input
      className="inline-name"
      aria-label={props.label}
      title="Rename"
      maxLength={200}
      value={draft ?? props.value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key, currentTarget }) => {
        if (key === "Enter") currentTarget.blur();
        if (key === "Escape") setDraft(null);
      }}
    />
  );
}
