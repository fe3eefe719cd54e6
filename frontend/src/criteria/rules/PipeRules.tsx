import { Link2, Unlink2, Unplug } from "lucide-react";
import type { PipeRule } from "@/api/types";
import { Button } from "@/ui/Button";
import { Check, Segmented } from "@/ui/fields";
import { Fold, Section } from "@/ui/Fold";
import { NumberField } from "@/ui/NumberField";
import { count } from "@/units/format";
import { priceUnit, roughnessUnit } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { extensions } from "@/workspace/extensions";
import { outageCase, useAddCases } from "../cases/shortcuts";
import { LimitField, shared } from "../LimitField";
import { actionFor } from "../limits";
import { changedEntries, own } from "../records";
import { ACTION_MEANINGS, ACTIONS } from "../wording";
import { grouped, ungrouped, withAction } from "./changes";

interface RuleProps {
  rules: PipeRule[];
  change: (changes: Partial<PipeRule> | ((rule: PipeRule) => Partial<PipeRule>)) => void;
}

// Typical of a fresh cement-mortar lining.
const LINED_ROUGHNESS = { "H-W": 130, "D-W": 0.1, "C-M": 0.011 };

function Relining({ rules, change }: RuleProps) {
  const { criteria, model, units } = useWorkspace();
  const formula = model.drawing.options.head_loss ?? "H-W";
  const start = {
    roughness: LINED_ROUGHNESS[formula],
    cost_per_m: Math.min(...criteria.catalog.map((size) => size.cost_per_m)),
  };
  const allowed = rules.every((rule) => rule.relining);
  const field = (key: keyof typeof start) => {
    const value = shared(rules.map((rule) => rule.relining?.[key]));
    return {
      value: value === "mixed" ? undefined : value,
      placeholder: value === "mixed" ? "Mixed" : undefined,
      onChange: (next: number | null) =>
        next !== null && change((rule) => ({ relining: { ...start, ...rule.relining, [key]: next } })),
    };
  };
  return (
    <>
      <Check
        label="May be relined"
        checked={allowed}
        onChange={(on) => change((rule) => ({ relining: on ? (rule.relining ?? start) : undefined }))}
      />
      {allowed && (
        <div className="pair">
          <NumberField
            label="Roughness once lined"
            positive
            unit={roughnessUnit(formula, units)}
            {...field("roughness")}
          />
          <NumberField
            label="Price of lining"
            min={0}
            unit={priceUnit(criteria.currency, units)}
            {...field("cost_per_m")}
          />
        </div>
      )}
    </>
  );
}

function AllowedSizes({ rules, change }: RuleProps) {
  const names = useWorkspace().criteria.catalog.map((size) => size.name);
  const allowed = names.filter((name) => rules.every((rule) => rule.sizes?.includes(name) ?? true));
  const toggle = (toggled: string, on: boolean) => {
    const sizes = names.filter((name) => (name === toggled ? on : allowed.includes(name)));
    change({ sizes: sizes.length === names.length ? undefined : sizes });
  };
  return (
    <Fold
      title="Allowed sizes"
      summary={allowed.length === names.length ? "All" : `${allowed.length} of ${names.length}`}
    >
      <fieldset className="size-picks" aria-label="Allowed sizes">
        {names.map((name) => (
          <Check
            key={name}
            label={name}
            checked={allowed.includes(name)}
            disabled={allowed.length === 1 && allowed[0] === name}
            onChange={(on) => toggle(name, on)}
          />
        ))}
      </fieldset>
    </Fold>
  );
}

function OwnLimits({ rules, change, kept }: RuleProps & { kept: boolean }) {
  const { criteria, units } = useWorkspace();
  const keys = ["cost_factor", "min_velocity_m_s", "max_velocity_m_s", "max_head_loss_m_km"] as const;
  const field = (key: (typeof keys)[number]) => ({
    value: shared(rules.map((rule) => rule[key])),
    general: key === "cost_factor" ? 1 : criteria[key],
    onChange: (value: number | undefined) => change({ [key]: value }),
  });
  const given = keys.filter((key) => rules.some((rule) => rule[key] !== undefined));
  return (
    <Fold title="Own limits and cost factor" summary={given.length ? `${given.length} set` : "None"}>
      <div className="pair">
        {!kept && (
          <LimitField label="Minimum velocity" min={0} unit={units.velocity} {...field("min_velocity_m_s")} />
        )}
        <LimitField label="Maximum velocity" positive unit={units.velocity} {...field("max_velocity_m_s")} />
        <LimitField
          label="Maximum head loss"
          positive
          unit={units.headLoss}
          {...field("max_head_loss_m_km")}
        />
        {!kept && <LimitField label="Cost factor" positive {...field("cost_factor")} />}
      </div>
    </Fold>
  );
}

export function PipeRules({ ids }: { ids: string[] }) {
  const { criteria, draft, cases } = useWorkspace();
  const addCases = useAddCases();
  const action = shared(ids.map((id) => actionFor(criteria, id)));
  const props: RuleProps = {
    rules: ids.map((id) => own(criteria.pipes, id) ?? {}),
    change: (changes) => draft.update({ pipes: changedEntries(criteria.pipes, ids, changes) }),
  };
  const chosen = new Set(ids);
  const groups = (criteria.groups ?? []).filter((group) => group.some((id) => chosen.has(id)));
  const oneGroup = groups.length === 1 && groups[0]!.filter((id) => chosen.has(id)).length === ids.length;
  const groupable = ids.length > 1 && !oneGroup && action !== "keep" && action !== "mixed";

  return (
    <>
      <Section title={ids.length > 1 ? "Criteria for these pipes" : "Criteria for this pipe"}>
        <Segmented
          label="Action"
          value={action === "mixed" ? undefined : action}
          options={ACTIONS}
          onChange={(next) => draft.update((before) => withAction(before, ids, next))}
        />
        <p className="hint">
          {action === "mixed" ? "These pipes have different actions." : ACTION_MEANINGS[action]}
          {oneGroup && ` In a group of ${count(groups[0]!.length, "pipe")} that take one size.`}
        </p>
        {action === "upgrade" && <Relining {...props} />}
        <div className="row wrap">
          {groupable && (
            <Button small icon={Link2} onClick={() => draft.update((before) => grouped(before, ids))}>
              Give them one size
            </Button>
          )}
          {groups.length > 0 && (
            <Button small icon={Unlink2} onClick={() => draft.update((before) => ungrouped(before, ids))}>
              Ungroup
            </Button>
          )}
          <Button small icon={Unplug} onClick={() => addCases(ids.map((id) => outageCase(id, cases[0]!)))}>
            {ids.length > 1 ? "Add an outage case for each" : "Add an outage case"}
          </Button>
          {extensions.PipeActions && <extensions.PipeActions pipes={ids} />}
        </div>
      </Section>
      {action !== "keep" && <AllowedSizes {...props} />}
      <OwnLimits {...props} kept={action === "keep"} />
    </>
  );
}
