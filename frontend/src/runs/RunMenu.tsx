import { useMutation } from "@tanstack/react-query";
import { GitCompare, Repeat, Trash2 } from "lucide-react";
import { useState } from "react";
import { useLocation } from "wouter";
import { api, queryClient, unwrap } from "@/api/client";
import { jobPath, jobQuery, refreshRuns, useJobs } from "@/api/jobs";
import type { Job, JobSummary } from "@/api/types";
import { addresses } from "@/app/addresses";
import { same } from "@/criteria/records";
import { Button } from "@/ui/Button";
import { Confirm, Dialog } from "@/ui/Dialog";
import { Select } from "@/ui/fields";
import { Menu } from "@/ui/Menu";
import { money } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { setView } from "@/workspace/view";
import { CriteriaDifferences } from "./compare/CriteriaDifferences";
import { useRunSettings } from "./settings";

function CompareDialog({
  job,
  others,
  onClose,
}: {
  job: JobSummary;
  others: JobSummary[];
  onClose: () => void;
}) {
  const [other, setOther] = useState(others[0]!.id);
  const [, navigate] = useLocation();
  const compare = (
    <Button variant="primary" onClick={() => navigate(addresses.comparison(job.network_id, other, job.id))}>
      Compare
    </Button>
  );
  return (
    <Dialog title={`Compare ${job.name}`} onClose={onClose} actions={compare}>
      <Select
        label="With"
        value={other}
        options={others.map(
          ({ id, name, cost, status }) => [id, `${name}: ${money(cost ?? 0)}, ${status}`] as const,
        )}
        onChange={setOther}
      />
    </Dialog>
  );
}

export function RunMenu({ job }: { job: JobSummary }) {
  const { network, draft, run } = useWorkspace();
  const [, changeSettings] = useRunSettings(network.id);
  const [dialog, setDialog] = useState<"delete" | "compare" | Job | null>(null);
  const [, navigate] = useLocation();
  const others = useJobs(network.id).data?.filter(({ id, status }) => id !== job.id && status !== null) ?? [];
  const close = () => setDialog(null);

  const repeat = ({ criteria, method, seed, time_limit_s, max_evaluations, trade_off }: Job) => {
    draft.update(() => criteria);
    changeSettings({ method, seed, time_limit_s, max_evaluations, trade_off });
    navigate(addresses.network(network.id));
    setView({ panelTab: "criteria" });
  };
  const askToRepeat = useMutation({
    mutationFn: () => queryClient.ensureQueryData(jobQuery(job.id)),
    onSuccess: (full) => (same(full.criteria, draft.criteria) ? repeat(full) : setDialog(full)),
  });
  const remove = useMutation({
    mutationFn: () => unwrap(api.DELETE("/api/v1/jobs/{job_id}", { params: jobPath(job.id) })),
    onSuccess: () => {
      if (run?.job.id === job.id) navigate(addresses.network(network.id), { replace: true });
      queryClient.removeQueries({ queryKey: ["job", job.id] });
      return refreshRuns(network.id);
    },
  });

  return (
    <>
      <Menu label={`Actions for ${job.name}`}>
        <button type="button" onClick={() => askToRepeat.mutate()}>
          <Repeat /> Repeat with changes
        </button>
        {job.status !== null && others.length > 0 && (
          <button type="button" onClick={() => setDialog("compare")}>
            <GitCompare /> Compare with…
          </button>
        )}
        <button type="button" onClick={() => setDialog("delete")}>
          <Trash2 /> Delete
        </button>
      </Menu>
      {dialog === "compare" && <CompareDialog job={job} others={others} onClose={close} />}
      {dialog === "delete" && (
        <Confirm
          title={`Delete ${job.name}?`}
          verb="Delete run"
          onConfirm={() => remove.mutate()}
          onClose={close}
        >
          <p>Its design and reports go with it. This cannot be undone.</p>
        </Confirm>
      )}
      {typeof dialog === "object" && dialog && (
        <Dialog
          title={`Go back to the criteria of ${job.name}?`}
          onClose={close}
          actions={
            <Button variant="primary" onClick={() => repeat(dialog)}>
              Use these criteria
            </Button>
          }
        >
          <CriteriaDifferences headings={["Now", job.name]} criteria={[draft.criteria, dialog.criteria]} />
        </Dialog>
      )}
    </>
  );
}
