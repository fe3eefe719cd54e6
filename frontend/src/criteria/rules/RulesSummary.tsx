import { X } from "lucide-react";
import { useMemo } from "react";
import { select } from "@/map/selection";
import { IconButton } from "@/ui/Button";
import { Select } from "@/ui/fields";
import { Fold } from "@/ui/Fold";
import { count, someOf } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { setView } from "@/workspace/view";
import { describeLimits } from "../describe";
import { omit } from "../records";
import { ACTION_MEANINGS, ACTIONS, wordFor } from "../wording";
import { ungrouped } from "./changes";

const MOST_LISTED = 30;

/** IDs gathered under what is said of them. */
function gather<T>(record: Record<string, T> | undefined, say: (value: T) => string): [string, string[]][] {
  const gathered = new Map<string, string[]>();
  for (const [id, value] of Object.entries(record ?? {})) {
    const text = say(value);
    (gathered.get(text) ?? gathered.set(text, []).get(text)!).push(id);
  }
  return [...gathered];
}

function Rules() {
  const { criteria, draft, model, map, units } = useWorkspace();
  const tags = useMemo(
    () =>
      gather(model.drawing.link_tags, String).map(
        ([tag, ids]) => [tag, ids.filter((id) => model.pipes.has(id))] as const,
      ),
    [model],
  ).filter(([, ids]) => ids.length > 0);
  const say = (rule: object) => describeLimits(rule, units, criteria.currency);
  const rows = [
    ...gather(criteria.pipes, say).map(([text, ids]) => ({
      text,
      ids,
      noun: "pipe",
      clear: () => draft.update({ pipes: omit(criteria.pipes, ids) }),
    })),
    ...(criteria.groups ?? []).map((ids) => ({
      text: "one size",
      ids,
      noun: "pipe",
      clear: () => draft.update((before) => ungrouped(before, ids)),
    })),
    ...gather(criteria.junctions, say).map(([text, ids]) => ({
      text,
      ids,
      noun: "junction",
      clear: () => draft.update({ junctions: omit(criteria.junctions, ids) }),
    })),
  ];
  const open = (noun: string, ids: readonly string[]) => {
    const elements = { [noun === "pipe" ? "links" : "nodes"]: ids };
    select(elements);
    map.zoomTo(elements);
    setView({ panelTab: "selection" });
  };

  return (
    <>
      <Select
        label="Pipes without an action of their own"
        value={criteria.default_action ?? "size"}
        options={ACTIONS.map(
          ([action, word]) =>
            [action, `${word}: ${ACTION_MEANINGS[action].toLowerCase().slice(0, -1)}`] as const,
        )}
        onChange={(default_action) => draft.update({ default_action })}
      />
      {tags.length > 0 && (
        <Select
          label="Choose pipes by tag"
          value=""
          options={[
            ["", "Choose a tag…"],
            ...tags.map(([tag, ids]) => [tag, `${tag} (${count(ids.length, "pipe")})`] as const),
          ]}
          onChange={(chosen) => open("pipe", tags.find(([tag]) => tag === chosen)?.[1] ?? [])}
        />
      )}
      <ul className="plain-list item-list" hidden={rows.length === 0}>
        {rows.slice(0, MOST_LISTED).map(({ text, ids, noun, clear }) => (
          <li key={`${noun} ${text} ${ids[0]}`}>
            <div className="grow">
              <button type="button" className="link" onClick={() => open(noun, ids)}>
                {ids.length > 3
                  ? count(ids.length, noun)
                  : `${noun === "pipe" ? "Pipe" : "Junction"}${ids.length > 1 ? "s" : ""} ${someOf(ids)}`}
              </button>
              : {text}
            </div>
            <IconButton small label={`Clear the rule for ${someOf(ids)}`} icon={X} onClick={clear} />
          </li>
        ))}
        {rows.length > MOST_LISTED && (
          <li className="hint">and {count(rows.length - MOST_LISTED, "more rule")}</li>
        )}
      </ul>
      <p className="hint">
        Select pipes or junctions on the map to give them an action or limits of their own.
      </p>
    </>
  );
}

export function RulesSummary() {
  const { criteria } = useWorkspace();
  const ruled =
    Object.keys(criteria.pipes ?? {}).length +
    Object.keys(criteria.junctions ?? {}).length +
    (criteria.groups?.length ?? 0);
  const action = criteria.default_action ?? "size";
  const general = action === "optional" ? "All optional" : `${wordFor(ACTIONS, action)} all`;
  return (
    <Fold title="Pipes and junctions" summary={ruled ? `${general}, ${count(ruled, "rule")}` : general}>
      <Rules />
    </Fold>
  );
}
