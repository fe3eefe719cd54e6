import { useLocation } from "wouter";
import type { Assessment, Schemas } from "@/api/types";
import { addresses } from "@/app/addresses";
import { Notices, Reasons } from "@/criteria/Reasons";
import { patched } from "@/criteria/records";
import { Callout } from "@/ui/Callout";
import { Fold, Section } from "@/ui/Fold";
import { count, duration, fixed } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { extensions } from "@/workspace/extensions";
import { setView } from "@/workspace/view";
import { Cost } from "../Cost";
import type { Run } from "../useRun";
import { BeforeAndAfter } from "./BeforeAndAfter";
import { Downloads } from "./Downloads";
import { Margins } from "./Margins";
import { Quantities } from "./Quantities";

interface Props {
  run: Run;
  result: Schemas["Result"];
  design: Assessment;
}

function Verdict({ run, result, design }: Props) {
  if (design.status === "infeasible") {
    const proven = design.reasons?.some((reason) => reason.proven);
    return (
      <Callout tone="bad" title="Infeasible: do not build this design">
        {proven ? "No design can meet these limits." : "The search found no design that meets every limit."}{" "}
        This is the closest one found.
      </Callout>
    );
  }
  const slow = Object.values(design.pipes).filter(
    (pipe) => pipe.choice === "new" && (pipe.velocity_status === "low" || pipe.velocity_status === "waived"),
  ).length;
  const cases = run.job.criteria.cases?.length ?? 0;
  return (
    <Callout tone="good" title={`Verified with EPANET ${design.verification.epanet_version}`}>
      Every {slow > 0 && "enforced "}limit holds{cases > 1 && ` in all ${cases} load cases`}
      {run.job.criteria.extended_period ? ", and through the whole day" : ""}.
      {slow > 0 &&
        ` ${count(slow, "new pipe runs", "new pipes run")} below the minimum velocity, as the criteria allow.`}
      {result.proven_optimal &&
        run.front === undefined &&
        " No cheaper design exists: this one is proven optimal."}
    </Callout>
  );
}

export function Result(props: Props) {
  const { run, result, design } = props;
  const { network, draft } = useWorkspace();
  const [, navigate] = useLocation();
  const feasible = design.status === "feasible";
  const notices = (run.front === undefined ? result : design).notices ?? [];
  const label =
    run.front === undefined ? "Cost" : `Cost of design ${run.front + 1} of ${result.front?.length}`;
  const remedy = ({ patch }: Schemas["Remedy"]) => {
    draft.update((criteria) => patched(criteria, patch));
    navigate(addresses.network(network.id));
    setView({ panelTab: "criteria" });
  };

  return (
    <>
      <Section>
        <Cost
          label={feasible ? label : "Cost of the closest design"}
          cost={design.cost}
          currency={run.job.criteria.currency}
          original={feasible ? result.original_cost : null}
        />
        <Verdict {...props} />
        {!feasible && <Reasons reasons={design.reasons ?? []} onRemedy={remedy} />}
        <Downloads run={run} feasible={feasible} />
        {extensions.ResultActions && <extensions.ResultActions />}
      </Section>
      <Section title={feasible ? "Tightest margins" : "Margins"}>
        <Margins margins={design.verification.margins} />
        <dl className="facts">
          {design.resilience != null && (
            <>
              <dt>Resilience index</dt>
              <dd>{fixed(design.resilience, 3)}</dd>
            </>
          )}
          <dt>{run.job.state === "stopped" ? "Stopped after" : "Searched"}</dt>
          <dd>
            {count(result.evaluations, "design")} in {duration(result.seconds)}
          </dd>
        </dl>
      </Section>
      <BeforeAndAfter revision={run.job.revision} design={design} />
      {notices.length > 0 && (
        <Fold title="Notices" summary={fixed(notices.length)} startOpen>
          <Notices notices={notices} />
        </Fold>
      )}
      <Fold title="Bill of quantities">
        <Quantities design={design} />
      </Fold>
    </>
  );
}
