import { type KeyboardEvent, useLayoutEffect, useRef, useState } from "react";
import { toast } from "@/ui/toasts";
import type { Property } from "../properties/property";

interface Props {
  label: string;
  property: Property;
  start: string;
  /** Whether `start` is the first character of new text, and not the cell's own. */
  typing: boolean;
  /** Returns why the text is refused, if it is. */
  onEnter: (text: string) => string | undefined;
  /** With the key that ended it, unless the focus went elsewhere. */
  onDone: (event?: KeyboardEvent) => void;
}

export function CellEditor({ label, property: { options }, start, typing, onEnter, onDone }: Props) {
  const [text, setText] = useState(() => {
    const typed = typing && options?.find(([, name]) => name.toLowerCase().startsWith(start.toLowerCase()));
    return typed ? typed[1] : start;
  });
  const [error, setError] = useState<string>();
  const field = useRef<HTMLInputElement & HTMLSelectElement>(null);
  const touched = useRef(typing);
  const ended = useRef(false);
  useLayoutEffect(() => {
    field.current?.focus();
    if (!typing && !options) field.current?.select();
  }, [typing, options]);

  const enter = () => (touched.current ? onEnter(text) : undefined);
  const shared = {
    ref: field,
    className: "cell-editor",
    "aria-label": label,
    "aria-invalid": Boolean(error),
    value: text,
    onChange: ({ target }: { target: { value: string } }) => {
      touched.current = true;
      setText(target.value);
    },
    onBlur: () => {
      if (ended.current) return;
      const refusal = enter();
      if (refusal) toast(`${label} was not changed. ${refusal}`, "warn");
      onDone();
    },
    onKeyDown: (event: KeyboardEvent) => {
      const ending = ["Enter", "Tab", "Escape", ...(options ? [] : ["ArrowUp", "ArrowDown"])];
      event.stopPropagation();
      if (!ending.includes(event.key)) return;
      event.preventDefault();
      const refusal = event.key === "Escape" ? undefined : enter();
      if (refusal) return setError(refusal);
      ended.current = true;
      onDone(event);
    },
  };
  return (
    <>
      {options ? (
        <select {...shared}>
          {options.map(([value, name]) => (
            <option key={value}>{name}</option>
          ))}
        </select>
      ) : (
        <input {...shared} autoComplete="off" spellCheck={false} />
      )}
      {error && (
        <span className="cell-error" role="alert">
          {error}
        </span>
      )}
    </>
  );
}
