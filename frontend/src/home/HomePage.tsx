import "./home.css";
import { useMutation } from "@tanstack/react-query";
import { FileUp, PenLine } from "lucide-react";
import { useState } from "react";
import { api, multipart, SHOWN_INLINE, unwrap } from "@/api/client";
import { useStatus } from "@/api/status";
import { Page } from "@/app/Page";
import { Button } from "@/ui/Button";
import { ErrorCallout } from "@/ui/Callout";
import { FileButton } from "@/ui/FileButton";
import { useFileDrop } from "@/ui/useFileDrop";
import { fixed } from "@/units/format";
import { Examples, RecentNetworks } from "./NetworkCards";
import { NewNetworkDialog } from "./NewNetworkDialog";
import { openNetwork } from "./openNetwork";

export function HomePage() {
  const [drawing, setDrawing] = useState(false);
  const limit = useStatus().data?.limits.body_bytes ?? Infinity;
  const upload = useMutation({
    mutationFn: async (file: File) => {
      // A browser reports a refusal in mid-upload as a lost connection, which would mislead.
      if (file.size > limit) {
        throw new Error(
          `The file has ${fixed(file.size / 2 ** 20, 1)} MB, and the limit is ${fixed(limit / 2 ** 20)} MB.`,
        );
      }
      return unwrap(api.POST("/api/v1/networks", multipart(file)));
    },
    onSuccess: openNetwork,
    meta: SHOWN_INLINE,
  });
  const dragging = useFileDrop(upload.mutate);

  return (
    <Page title="Networks">
      <div className="home">
        <section className="hero">
          <div className="stack">
            <h1>The cheapest pipe sizes that meet your limits</h1>
            <p className="muted">
              Open a water network, set its pressure and velocity limits, and get a design that EPANET has
              verified.
            </p>
          </div>
          <div className="drop-zone" data-dragging={dragging}>
            <FileUp />
            <strong role="status">
              {upload.isPending ? `Reading ${upload.variables.name}…` : "Drop an EPANET .inp file here"}
            </strong>
            <div className="row">
              <FileButton
                variant="primary"
                accept=".inp,.txt"
                label="EPANET file"
                busy={upload.isPending}
                onFile={upload.mutate}
              >
                Choose a file
              </FileButton>
              <Button icon={PenLine} onClick={() => setDrawing(true)}>
                Draw a new network
              </Button>
            </div>
          </div>
        </section>
        {upload.error && (
          <ErrorCallout title={`${upload.variables.name} could not be opened`} error={upload.error} />
        )}
        <RecentNetworks />
        <Examples />
      </div>
      {drawing && <NewNetworkDialog onClose={() => setDrawing(false)} />}
    </Page>
  );
}
