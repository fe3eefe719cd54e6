import "./runs.css";
import { Loading } from "@/ui/Empty";
import { useWorkspace } from "@/workspace/context";
import { Comparison } from "./compare/Comparison";
import { RunList } from "./RunList";
import { RunPanel } from "./RunPanel";
import { SweepPanel } from "./sweep/SweepPanel";

export function RunsPanel() {
  const { editable, run, baseJob, sweep } = useWorkspace();
  if (editable) return <RunList />;
  if (run && baseJob) return <Comparison a={baseJob} b={run.job} />;
  if (run) return <RunPanel key={run.job.id} run={run} />;
  return sweep ? <SweepPanel sweep={sweep} /> : <Loading>Opening…</Loading>;
}
