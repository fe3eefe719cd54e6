import { Equal } from "lucide-react";
import { withAction } from "@/criteria/rules/changes";
import { Button } from "@/ui/Button";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { Plan } from "../drawing/Plan";
import { naming } from "../properties/sheets";

/** Lays an optional pipe beside each of these, for the search to build or leave out. */
export function AddParallelMain({ pipes }: { pipes: string[] }) {
  const editor = useEditor();
  const { model } = useWorkspace();
  const add = () => {
    const plan = new Plan(model);
    const edits = pipes.map((pipe) => ({ op: "add_twin" as const, pipe, id: plan.newId("pipe") }));
    const twins = edits.map(({ id }) => id);
    editor.edit(`Add a main parallel to ${naming("pipe", pipes)}`, edits, {
      select: { links: twins },
      criteria: (criteria) => withAction(criteria, twins, "optional"),
    });
  };
  return (
    <Button small icon={Equal} onClick={add}>
      {pipes.length > 1 ? "Add parallel mains" : "Add parallel main"}
    </Button>
  );
}
