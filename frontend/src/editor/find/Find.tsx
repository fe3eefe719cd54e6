import { ListChecks, Search } from "lucide-react";
import { type KeyboardEvent, useId, useMemo, useState } from "react";
import { count } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { KIND_ICONS } from "../icons";
import { type Match, matches } from "./matches";

const LISTED = 8;

export function Find() {
  const editor = useEditor();
  const { model, map } = useWorkspace();
  const id = useId();
  const [text, setText] = useState("");
  const [active, setActive] = useState(0);
  const found = useMemo(() => matches(model, text), [model, text]);
  const options = found.slice(0, LISTED).map((match) => ({
    Icon: KIND_ICONS[match.kind],
    label: match.id,
    note: [match.kind, match.note].filter(Boolean).join(" · "),
    chosen: [match],
  }));
  if (found.length > 1)
    options.push({
      Icon: ListChecks,
      label: `Select all ${count(found.length, "match", "matches")}`,
      note: "",
      chosen: found,
    });

  const take = (chosen: Match[], clicked = false) => {
    const ids = (space: Match["space"]) =>
      chosen.filter((match) => match.space === space).map((match) => match.id);
    editor.reveal({ nodes: ids("nodes"), links: ids("links") });
    map.ol.getTargetElement()?.toggleAttribute("data-clicked", clicked);
    map.ol.getTargetElement()?.focus();
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: options.length - 1 }[event.key];
    if (options.length === 0 || (step === undefined && event.key !== "Enter")) return;
    event.preventDefault();
    if (step === undefined) take((options[active] ?? options[0]!).chosen);
    else setActive((active + step) % options.length);
  };

  return (
    <div className="find">
      <div className="input with-unit">
        <Search className="muted" />
        <input
          role="combobox"
          aria-label="Find"
          aria-expanded={options.length > 0}
          aria-controls={id}
          aria-activedescendant={options.length > 0 ? `${id}-${active}` : undefined}
          placeholder="Find by ID or tag"
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={({ target }) => (setText(target.value), setActive(0))}
          onBlur={() => setText("")}
          onKeyDown={onKeyDown}
        />
        <kbd aria-hidden>/</kbd>
      </div>
      <div
        className="find-list floating"
        hidden={!text.trim()}
        onMouseDown={(event) => event.preventDefault()}
      >
        <div id={id} role="listbox" aria-label="Matches" hidden={options.length === 0}>
          {options.map(({ Icon, label, note, chosen }, index) => (
            <div
              key={index}
              id={`${id}-${index}`}
              role="option"
              className="row"
              aria-selected={index === active}
              onPointerMove={() => setActive(index)}
              onClick={() => take(chosen, true)}
            >
              <Icon className="muted" />
              <span>{label}</span> <span className="hint clip grow">{note}</span>
            </div>
          ))}
        </div>
        {options.length === 0 && (
          <p className="muted clip" role="status">
            Nothing matches “{text.trim()}”.
          </p>
        )}
      </div>
    </div>
  );
}
