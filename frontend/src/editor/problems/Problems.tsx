import { CircleAlert, CircleCheck } from "lucide-react";
import type { Schemas } from "@/api/types";
import { Button } from "@/ui/Button";
import { Badge } from "@/ui/Callout";
import { Empty } from "@/ui/Empty";
import { fixed } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { chooseTool } from "../drawing/tools";

const LISTED = 300;

const NEXT_STEPS = new Map<string, ["reservoir" | "pipe", string]>([
  ["empty", ["reservoir", "Place a reservoir"]],
  ["no_source", ["reservoir", "Place a reservoir"]],
  ["no_junctions", ["pipe", "Draw pipes"]],
]);

function useProblems(): Schemas["ProblemView"][] {
  const { model, unsolvable } = useWorkspace();
  const { problems } = model.drawing;
  if (problems.length > 0 || !unsolvable) return problems;
  return [{ kind: "unsolved", message: unsolvable.message, nodes: [], links: [] }];
}

export function ProblemsBadge() {
  const total = useProblems().filter(({ kind }) => kind !== "empty").length;
  return total > 0 && <Badge tone="bad">{fixed(total)}</Badge>;
}

/** What keeps the network from being solved, each with the way to its place. */
export function Problems() {
  const editor = useEditor();
  const problems = useProblems();
  if (problems.length === 0) {
    return (
      <Empty icon={CircleCheck} title="No problems">
        Every junction is linked to a source, and no value is missing.
      </Empty>
    );
  }
  return (
    <ul className="plain-list problems">
      {problems.slice(0, LISTED).map((problem, index) => {
        const [tool, step] = NEXT_STEPS.get(problem.kind) ?? [];
        return (
          <li key={index} className="row">
            <CircleAlert className="bad" />
            {problem.nodes.length + problem.links.length > 0 ? (
              <button
                type="button"
                className="link"
                title="Show it on the map"
                onClick={() => editor.reveal(problem)}
              >
                {problem.message}
              </button>
            ) : (
              <span>{problem.message}</span>
            )}
            {tool && (
              <Button small onClick={() => chooseTool(editor, tool)}>
                {step}
              </Button>
            )}
          </li>
        );
      })}
      {problems.length > LISTED && <li className="muted">and {fixed(problems.length - LISTED)} more</li>}
    </ul>
  );
}
