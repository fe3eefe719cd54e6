import "./criteria.css";
import { useState } from "react";
import { SweepDialog } from "@/runs/sweep/SweepDialog";
import { Select } from "@/ui/fields";
import { Section } from "@/ui/Fold";
import { NumberField } from "@/ui/NumberField";
import { useWorkspace } from "@/workspace/context";
import { LoadCases } from "./cases/LoadCases";
import { CatalogChoice } from "./CatalogChoice";
import { CriteriaFile } from "./CriteriaFile";
import { FileNotices, Findings, Objections } from "./Findings";
import { MethodAndSeed, Reserve, TimeToSpend } from "./RunOptions";
import { RulesSummary } from "./rules/RulesSummary";
import { useCheck } from "./useCheck";
import { VelocitySlider } from "./VelocitySlider";
import { MIN_VELOCITY_RULES, PRESSURE_AT } from "./wording";

function Velocity() {
  const { criteria, draft, units, results } = useWorkspace();
  const [sweeping, setSweeping] = useState(false);
  const band = { low: criteria.min_velocity_m_s ?? null, high: criteria.max_velocity_m_s ?? null };
  const set = (side: "low" | "high", value: number | null) =>
    draft.update(side === "low" ? { min_velocity_m_s: value } : { max_velocity_m_s: value });
  const sweep = (
    <button type="button" className="link" onClick={() => setSweeping(true)}>
      What does this limit cost?
    </button>
  );
  return (
    <Section title="Velocity" aside={sweep}>
      <VelocitySlider band={band} pipes={results?.pipes} unit={units.velocity} onChange={set} />
      <div className="pair">
        <NumberField
          label="Minimum velocity"
          placeholder="No limit"
          min={0}
          unit={units.velocity}
          value={band.low}
          onChange={(value) => set("low", value)}
        />
        <NumberField
          label="Maximum velocity"
          placeholder="No limit"
          positive
          unit={units.velocity}
          value={band.high}
          onChange={(value) => set("high", value)}
        />
      </div>
      <Select
        bare
        label="Minimum velocity rule"
        value={criteria.min_velocity_rule ?? "strict"}
        options={MIN_VELOCITY_RULES}
        onChange={(min_velocity_rule) => draft.update({ min_velocity_rule })}
      />
      {sweeping && <SweepDialog onClose={() => setSweeping(false)} />}
    </Section>
  );
}

function Pressure() {
  const { criteria, draft, units } = useWorkspace();
  const where = (
    <Select
      bare
      label="Pressure limits apply"
      value={criteria.pressure_at ?? "all"}
      options={PRESSURE_AT}
      onChange={(pressure_at) => draft.update({ pressure_at })}
    />
  );
  return (
    <Section title="Pressure" aside={where}>
      <div className="pair">
        <NumberField
          label="Minimum pressure"
          placeholder="No limit"
          unit={units.pressure}
          value={criteria.min_pressure_m}
          onChange={(min_pressure_m) => draft.update({ min_pressure_m })}
        />
        <NumberField
          label="Maximum pressure"
          placeholder="No limit"
          unit={units.pressure}
          value={criteria.max_pressure_m}
          onChange={(max_pressure_m) => draft.update({ max_pressure_m })}
        />
      </div>
    </Section>
  );
}

export function CriteriaPanel() {
  const check = useCheck();
  return (
    <div className="criteria-panel">
      <div className="criteria-form">
        <Objections />
        <Velocity />
        <Pressure />
        <CatalogChoice />
        <TimeToSpend />
        <FileNotices notices={check.data?.notices ?? []} />
        <RulesSummary />
        <LoadCases />
        <Reserve />
        <MethodAndSeed />
        <CriteriaFile />
      </div>
      <Findings check={check} />
    </div>
  );
}
