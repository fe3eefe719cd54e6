import { useMutation } from "@tanstack/react-query";
import { Fragment } from "react";
import { api, queryClient, unwrap } from "@/api/client";
import { isActive, jobPath, jobQuery, refreshRuns } from "@/api/jobs";
import type { Job } from "@/api/types";
import { detailRows, generalRows, settingRows } from "@/criteria/describe";
import { Callout } from "@/ui/Callout";
import { InlineName } from "@/ui/fields";
import { Fold, Section } from "@/ui/Fold";
import { count } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { PanelHead } from "./PanelHead";
import { Result } from "./result/Result";
import { RunMenu } from "./RunMenu";
import { Running } from "./Running";
import type { Run } from "./useRun";

const MOST_ROWS = 60;

function CriteriaUsed({ job }: { job: Job }) {
  const { units } = useWorkspace();
  const rows = [
    ...generalRows(job.criteria, units),
    ...settingRows(job),
    ...detailRows(job.criteria, units),
  ].filter(([, value]) => value);
  return (
    <>
      <dl className="facts">
        {rows.slice(0, MOST_ROWS).map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
      {rows.length > MOST_ROWS && (
        <p className="hint">
          The criteria file has {count(rows.length - MOST_ROWS, "more entry", "more entries")}.
        </p>
      )}
    </>
  );
}

export function RunPanel({ run }: { run: Run }) {
  const { job } = run;
  const rename = useMutation({
    mutationFn: (name: string) =>
      unwrap(api.PATCH("/api/v1/jobs/{job_id}", { params: jobPath(job.id), body: { name } })),
    onSuccess: ({ name }) => {
      queryClient.setQueryData(jobQuery(job.id).queryKey, (known) => known && { ...known, name });
      return refreshRuns(job.network_id);
    },
  });
  return (
    <>
      <PanelHead menu={<RunMenu job={job} />}>
        <InlineName
          label="Run name"
          value={rename.isPending ? rename.variables : job.name}
          onChange={rename.mutate}
        />
      </PanelHead>
      {isActive(job) && <Running run={run} />}
      {job.state === "failed" && (
        <Section>
          <Callout tone="bad" title="This run failed">
            <p>{job.error}</p>
            <p>The network and its criteria are unchanged. Press Optimize to try again.</p>
          </Callout>
        </Section>
      )}
      {job.state === "stopped" && !job.result && (
        <Section>
          <Callout tone="info" title="Stopped before it had a design">
            Press Optimize to start again.
          </Callout>
        </Section>
      )}
      {job.result && run.design && <Result run={run} result={job.result} design={run.design} />}
      <Fold title="Criteria used">
        <CriteriaUsed job={job} />
      </Fold>
    </>
  );
}
