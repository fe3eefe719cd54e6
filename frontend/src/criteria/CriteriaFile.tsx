import { useMutation } from "@tanstack/react-query";
import { Download, Upload } from "lucide-react";
import { api, multipart, SHOWN_INLINE, unwrap } from "@/api/client";
import { saveBlob } from "@/api/download";
import { networkPath, storeNetwork } from "@/api/networks";
import { Button } from "@/ui/Button";
import { ErrorCallout } from "@/ui/Callout";
import { FileButton } from "@/ui/FileButton";
import { Section } from "@/ui/Fold";
import { toast } from "@/ui/toasts";
import { useWorkspace } from "@/workspace/context";
import { hasWholeDay } from "@/workspace/model";

export function CriteriaFile() {
  const { network, model, criteria, draft } = useWorkspace();
  const importing = useMutation({
    mutationFn: async (file: File) => {
      await draft.flush();
      const request = { params: networkPath(network.id), ...multipart(file) };
      return unwrap(api.POST("/api/v1/networks/{network_id}/criteria/import", request));
    },
    onSuccess: (saved, file) => {
      // A file means what it means on the command line, where the whole day is off unless asked for.
      const defaults = hasWholeDay(model.drawing) ? { extended_period: false } : {};
      draft.update(() => ({ ...defaults, ...saved.criteria }));
      storeNetwork(saved);
      toast(`Criteria read from ${file.name}`, "good");
    },
    meta: SHOWN_INLINE,
  });
  const save = () => {
    const text = `${JSON.stringify({ version: 1, ...criteria }, null, 2)}\n`;
    saveBlob(new Blob([text], { type: "application/json" }), `${network.name}-criteria.json`);
  };
  return (
    <Section>
      <div className="pair">
        <FileButton
          icon={Upload}
          accept=".json"
          label="Criteria file"
          busy={importing.isPending}
          onFile={importing.mutate}
        >
          Import criteria
        </FileButton>
        <Button icon={Download} onClick={save}>
          Export criteria
        </Button>
      </div>
      {importing.error && (
        <ErrorCallout title={`${importing.variables.name} was not imported`} error={importing.error} />
      )}
    </Section>
  );
}
