import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { queryClient } from "@/api/client";
import { download } from "@/api/download";
import { useJobs } from "@/api/jobs";
import { drawingQuery } from "@/api/networks";
import { Button, IconButton } from "@/ui/Button";
import { Badge, ErrorCallout } from "@/ui/Callout";
import { Dialog } from "@/ui/Dialog";
import { Loading } from "@/ui/Empty";
import { someOf, when } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { closeDialog } from "../state";
import { useRevisions } from "./useRevisions";

export function RevisionsDialog() {
  const editor = useEditor();
  const { network } = useWorkspace();
  const { revisions, error, hasNextPage, fetchNextPage, isFetchingNextPage } = useRevisions();
  const jobs = useJobs(network.id).data ?? [];
  const save = useMutation({
    mutationFn: (revision: number) => download(`/networks/${network.id}/network.inp`, { revision }),
  });
  const restore = useMutation({
    mutationFn: (revision: number) => queryClient.fetchQuery(drawingQuery(network.id, revision)),
    onSuccess: (drawing, revision) => {
      editor.outbox.snapshots.set(revision, drawing);
      editor.change(`Restore revision ${revision}`, { revision });
      editor.leaveRun();
      closeDialog();
    },
  });
  return (
    <Dialog title="Revisions" onClose={closeDialog}>
      <p className="hint">Every change is kept. Restoring adds a revision, so it can be undone too.</p>
      {error && <ErrorCallout title="The revisions could not be listed" error={error} />}
      {!revisions && !error && <Loading>Listing the revisions…</Loading>}
      <ol className="plain-list revisions">
        {revisions?.map(({ number, label, created_at }) => {
          const runs = jobs.filter((job) => job.revision === number).map((job) => job.name);
          return (
            <li key={number} className="row">
              <span className="revision-number number hint">{number}</span>
              <div className="grow">
                <p className="clip" title={label}>
                  {label}
                </p>
                <p className="hint clip">
                  {when(created_at)}
                  {runs.length > 0 && ` · ${someOf(runs)}`}
                </p>
              </div>
              {number === network.revision ? (
                <Badge tone="info">Current</Badge>
              ) : (
                <Button
                  small
                  aria-label={`Restore revision ${number}`}
                  busy={restore.isPending && restore.variables === number}
                  onClick={() => restore.mutate(number)}
                >
                  Restore
                </Button>
              )}
              <IconButton
                small
                label={`Download revision ${number}`}
                icon={Download}
                onClick={() => save.mutate(number)}
              />
            </li>
          );
        })}
      </ol>
      {hasNextPage && (
        <Button busy={isFetchingNextPage} onClick={() => void fetchNextPage()}>
          Show older revisions
        </Button>
      )}
    </Dialog>
  );
}
