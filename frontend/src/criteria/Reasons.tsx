import "./criteria.css";
import { LocateFixed } from "lucide-react";
import type { Reason, Schemas } from "@/api/types";
import { select } from "@/map/selection";
import { Button } from "@/ui/Button";
import { toast } from "@/ui/toasts";
import { useWorkspace } from "@/workspace/context";
import { setView } from "@/workspace/view";

interface Props {
  reasons: Reason[];
  disabled?: boolean;
  onRemedy: (remedy: Schemas["Remedy"]) => void;
}

/** Why limits are not met. Each reason leads to its place on the map, and offers its remedies. */
export function Reasons({ reasons, disabled, onRemedy }: Props) {
  const { map } = useWorkspace();
  const locate = (reason: Reason) => {
    const elements = { nodes: reason.junctions, links: reason.pipes };
    select(elements);
    map.zoomTo(elements);
    setView({ isolated: null, caseName: reason.case ?? null });
  };
  return (
    <ul className="plain-list stack">
      {reasons.map((reason) => (
        <li key={reason.message} className="reason stack">
          {reason.junctions?.length || reason.pipes?.length ? (
            <button
              type="button"
              className="reason-text"
              title="Show on the map"
              onClick={() => locate(reason)}
            >
              <span className="grow">{reason.message}</span>
              <LocateFixed />
            </button>
          ) : (
            <p>{reason.message}</p>
          )}
          <div className="row wrap">
            {reason.remedies?.map((remedy) => (
              <Button
                key={remedy.label}
                small
                disabled={disabled}
                onClick={() => {
                  select();
                  onRemedy(remedy);
                  toast(`Criteria changed: ${remedy.label}`, "good");
                }}
              >
                {remedy.label}
              </Button>
            ))}
          </div>
        </li>
      ))}
    </ul>
  );
}

export function Notices({ notices }: { notices: string[] }) {
  if (notices.length === 0) return null;
  return (
    <ul className="notices">
      {notices.map((notice, index) => (
        <li key={index}>{notice}</li>
      ))}
    </ul>
  );
}
