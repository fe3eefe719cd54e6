import { ArrowDownToLine } from "lucide-react";
import { useState } from "react";
import { Button } from "@/ui/Button";
import { Confirm } from "@/ui/Dialog";
import { toast } from "@/ui/toasts";
import { useWorkspace } from "@/workspace/context";
import { setView } from "@/workspace/view";
import { useEditor } from "../context";

/** Takes the open run's sizes into the network, as one step that can be undone. */
export function ApplyDesign() {
  const editor = useEditor();
  const { run, network } = useWorkspace();
  const [asking, setAsking] = useState(false);
  if (!run?.design) return null;
  const { job, front } = run;
  const doubts = [
    run.design.status !== "feasible" && "This design does not meet the limits.",
    job.revision !== network.revision &&
      "The network has been edited since this run started. Those edits stay, except to the pipes that the " +
        "design changes, and the run’s verdict does not cover them.",
  ].filter((doubt) => doubt !== false);
  const apply = () => {
    editor.change(`Apply ${job.name}`, { job_id: job.id, front });
    editor.leaveRun();
    setView({ panelTab: "criteria" });
    toast(`The network takes the sizes of ${job.name}. Undo brings the old ones back.`);
  };
  return (
    <>
      <Button icon={ArrowDownToLine} onClick={doubts.length ? () => setAsking(true) : apply}>
        Apply to network
      </Button>
      {asking && (
        <Confirm title="Apply this design?" verb="Apply" onConfirm={apply} onClose={() => setAsking(false)}>
          {doubts.map((doubt) => (
            <p key={doubt}>{doubt}</p>
          ))}
        </Confirm>
      )}
    </>
  );
}
