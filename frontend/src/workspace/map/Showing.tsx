import { TriangleAlert, X } from "lucide-react";
import { useLocation } from "wouter";
import { addresses } from "@/app/addresses";
import { VerdictBadge } from "@/runs/VerdictBadge";
import { IconButton } from "@/ui/Button";
import { Badge } from "@/ui/Callout";
import { Spinner } from "@/ui/Empty";
import { Segmented, Select } from "@/ui/fields";
import { useWorkspace } from "../context";
import { setView, useView } from "../view";

function OpenRun() {
  const { network, run, baseJob } = useWorkspace();
  const before = useView((view) => view.before);
  const [, navigate] = useLocation();
  if (!run) return null;
  const close = () => {
    navigate(addresses.network(network.id));
    setView({ panelTab: "criteria" });
  };
  return (
    <div className="floating row showing-run">
      <strong className="clip">{baseJob ? `${baseJob.name} → ${run.job.name}` : run.job.name}</strong>
      {!run.design || before ? (
        <Badge>Original sizes</Badge>
      ) : run.job.result ? (
        <VerdictBadge job={{ ...run.job, status: run.design.status }} />
      ) : (
        <Badge tone="info">Best so far</Badge>
      )}
      {run.design && !baseJob && (
        <Segmented
          label="Design on the map"
          value={before ? "before" : "after"}
          options={[
            ["before", "Before"],
            ["after", "After"],
          ]}
          onChange={(side) => setView({ before: side === "before" })}
        />
      )}
      <IconButton small label="Back to the network" icon={X} onClick={close} />
    </div>
  );
}

/** Says which design and which load case the map shows. */
export function Showing() {
  const { run, cases, loadCase, results, unsolvable, model } = useWorkspace();
  const before = useView((view) => view.before);
  const options = cases.map(({ name }): [string, string] => [name, `Case: ${name}`]);
  if (run?.design?.cases.length && !before) {
    options.unshift(["", run.design.day ? "Worst of all, whole day included" : "Worst of all cases"]);
  }
  return (
    <div className="showing row wrap">
      <OpenRun />
      {options.length > 1 && (
        <div className="floating">
          <Select
            bare
            label="Load case on the map"
            value={loadCase?.name ?? ""}
            options={options}
            onChange={(name) => setView({ caseName: name || null })}
          />
        </div>
      )}
      {unsolvable ? (
        <div className="floating row showing-note" role="status" title={unsolvable.message}>
          <TriangleAlert className="bad" />
          <span className="clip">Not solved: {unsolvable.message}</span>
        </div>
      ) : (
        !results &&
        model.scene.links.size > 0 && (
          <div className="floating row showing-note" role="status">
            <Spinner /> Solving…
          </div>
        )
      )}
    </div>
  );
}
