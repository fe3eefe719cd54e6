import { useId, useState } from "react";
import { Field } from "@/ui/fields";

interface Props {
  label: string;
  bare?: boolean;
  value: string;
  placeholder?: string;
  /** Stands after the text, as a unit does. */
  suffix?: string;
  numeric?: boolean;
  /** Returns why the text is refused, if it is. */
  onEnter: (text: string) => string | null | void;
}

/** Text that is entered with Enter or by leaving the field. Escape takes the typing back. */
export function EntryField({ label, bare, value, placeholder, suffix, numeric, onEnter }: Props) {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; over: string; error?: string } | null>(null);
  const typed = draft?.over === value ? draft : null;
  const enter = () => {
    const error = typed && onEnter(typed.text);
    setDraft(typed && error ? { ...typed, error } : null);
  };
  return (
    <Field id={id} label={label} bare={bare}>
      <div className="input with-unit">
        <input
          id={id}
          inputMode={numeric ? "decimal" : undefined}
          autoComplete="off"
          spellCheck={false}
          placeholder={placeholder}
          value={typed?.text ?? value}
          aria-invalid={Boolean(typed?.error)}
          aria-describedby={`${id}-suffix ${id}-error`}
          onChange={({ target }) => setDraft({ text: target.value, over: value })}
          onBlur={enter}
          onKeyDown={(event) => {
            if (event.key === "Enter") enter();
            if (event.key !== "Escape" || !typed) return;
            event.preventDefault();
            setDraft(null);
          }}
        />
        <span id={`${id}-suffix`}>{suffix}</span>
      </div>
      <span id={`${id}-error`} className="field-error" role="alert" hidden={!typed?.error}>
        {typed?.error}
      </span>
    </Field>
  );
}
