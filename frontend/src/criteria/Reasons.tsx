import "./criteria.css";
import { LocateFixed } from "lucide-react";
import { useState } from "react";
import type { Reason, Schemas } from "@/api/types";
import { select } from "@/map/selection";
import { Button } from "@/ui/Button";
import { toast } from "@/ui/toasts";
import { glossed } from "@/units/glossed";
import { useWorkspace } from "@/workspace/context";
import { setView } from "@/workspace/view";

interface Props {
  reasons: Reason[];
  disabled?: boolean;
  onRemedy: (remedy: Schemas["Remedy"]) => void;
}

// A longer message shows its first sentence, so that the remedies stay in sight.
const BRIEF = 200;

function useWording() {
  const { units } = useWorkspace();
  return (text: string, { kind }: Reason) =>
    glossed(text, units, kind.endsWith("pressure") ? units.pressure : units.length);
}

function Message({ reason }: { reason: Reason }) {
  const { map } = useWorkspace();
  const worded = useWording();
  const [whole, setWhole] = useState(false);
  const end = reason.message.indexOf(". ");
  const cut = !whole && end > 0 && reason.message.length > BRIEF;
  const locate = () => {
    const elements = { nodes: reason.junctions, links: reason.pipes };
    select(elements);
    map.zoomTo(elements);
    setView({ isolated: null, caseName: reason.case ?? null });
  };
  const text = worded(cut ? reason.message.slice(0, end + 1) : reason.message, reason);
  return (
    <div>
      {reason.junctions.length + reason.pipes.length > 0 ? (
        <button type="button" className="reason-text" title="Show on the map" onClick={locate}>
          <span className="grow">{text}</span>
          <LocateFixed />
        </button>
      ) : (
        <p>{text}</p>
      )}
      {(cut || whole) && (
        <button type="button" className="link" aria-expanded={whole} onClick={() => setWhole(!whole)}>
          {whole ? "Less" : "The figures"}
        </button>
      )}
    </div>
  );
}

/** Why limits are not met. Each reason leads to its place on the map, and offers its remedies. */
export function Reasons({ reasons, disabled, onRemedy }: Props) {
  const worded = useWording();
  const apply = (remedy: Schemas["Remedy"]) => {
    select();
    onRemedy(remedy);
    toast(`Criteria changed: ${remedy.label}`, "good");
  };
  return (
    <ul className="plain-list stack">
      {reasons.map((reason) => (
        <li key={reason.message} className="reason stack">
          <Message reason={reason} />
          <div className="row wrap">
            {reason.remedies.map((remedy) => (
              <Button key={remedy.label} small disabled={disabled} onClick={() => apply(remedy)}>
                {worded(remedy.label, reason)}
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
