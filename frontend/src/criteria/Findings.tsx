import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { isPassing } from "@/api/client";
import { download } from "@/api/download";
import { ApiError } from "@/api/errors";
import { Button } from "@/ui/Button";
import { Badge, Callout, ErrorCallout } from "@/ui/Callout";
import { Fold } from "@/ui/Fold";
import { fixed } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { Notices, Reasons } from "./Reasons";
import { patched } from "./records";
import type { useCheck } from "./useCheck";

/** What stands in the way of a run. It stays at the foot of the panel, so nothing shifts under the slider. */
export function Findings({ check }: { check: ReturnType<typeof useCheck> }) {
  const { draft, model } = useWorkspace();
  const { faults = [], reasons = [] } = check.data ?? {};
  const error = faults.length ? new ApiError("", 422, faults) : isPassing(check.error) ? null : check.error;
  if (model.pipes.size === 0 || (!error && reasons.length === 0)) return null;
  return (
    <section className="findings stack" aria-label="Before the run" aria-busy={check.stale} tabIndex={0}>
      {error && <ErrorCallout title="A run cannot start yet" error={error} />}
      {reasons.length > 0 && (
        <>
          <h3>No design can meet these limits{reasons.length > 1 && `: ${reasons.length} reasons`}</h3>
          <Reasons
            reasons={reasons}
            disabled={check.stale}
            onRemedy={({ patch }) => draft.update((criteria) => patched(criteria, patch))}
          />
        </>
      )}
    </section>
  );
}

export function Objections() {
  const { network, model } = useWorkspace();
  const objections = model.drawing.epanet_objections;
  const cleaned = useMutation({ mutationFn: () => download(`/networks/${network.id}/cleaned.inp`) });
  if (objections.length === 0) return null;
  return (
    <Fold title="EPANET would trip on this file" startOpen>
      <Callout tone="warn">
        <p>It opens here, but your own EPANET would reject or misread it.</p>
        <Notices notices={objections} />
        <div>
          <Button small icon={Download} busy={cleaned.isPending} onClick={() => cleaned.mutate()}>
            Download a cleaned copy
          </Button>
        </div>
      </Callout>
    </Fold>
  );
}

/** What was noticed while reading the file, solving it, and checking the criteria against it. */
export function FileNotices({ notices }: { notices: string[] }) {
  const { model, analysisNotices } = useWorkspace();
  const all = [...new Set([...notices, ...analysisNotices, ...model.drawing.notices])];
  if (all.length === 0) return null;
  return (
    <Fold title="Notices" summary={<Badge tone="warn">{fixed(all.length)}</Badge>}>
      <Notices notices={all} />
    </Fold>
  );
}
