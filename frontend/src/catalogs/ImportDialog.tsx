import { keepPreviousData, skipToken, useMutation, useQuery } from "@tanstack/react-query";
import { FileUp } from "lucide-react";
import { useCallback, useState } from "react";
import { createCatalog } from "@/api/catalogs";
import { api, multipart, unwrap } from "@/api/client";
import type { Catalog } from "@/api/types";
import { Button } from "@/ui/Button";
import { ErrorCallout } from "@/ui/Callout";
import { Dialog } from "@/ui/Dialog";
import { Loading } from "@/ui/Empty";
import { Field, TextField } from "@/ui/fields";
import { FileButton } from "@/ui/FileButton";
import { useFileDrop } from "@/ui/useFileDrop";
import { count } from "@/units/format";
import type { Units } from "@/units/units";
import { type Hints, ReadingPreview } from "./ReadingPreview";

interface Props {
  units: Units;
  onSaved: (catalog: Catalog) => void;
  onClose: () => void;
}

export function ImportDialog({ units, onSaved, onClose }: Props) {
  const [pasted, setPasted] = useState("");
  const [source, setSource] = useState<{ file: File; chosenAt: number } | null>(null);
  const [answers, setAnswers] = useState<Hints[]>([]);
  const [name, setName] = useState("");
  const hints = answers.at(-1) ?? {};
  const choose = useCallback((file: File) => {
    setSource({ file, chosenAt: Date.now() });
    setAnswers([]);
    setName(file.name.replace(/\.\w+$/, ""));
  }, []);
  useFileDrop(choose);

  const reading = useQuery({
    queryKey: ["reading", source?.chosenAt, hints],
    queryFn: source
      ? () =>
          unwrap(
            api.POST("/api/v1/catalogs/import", multipart(source.file, { hints: JSON.stringify(hints) })),
          )
      : skipToken,
    placeholderData: answers.length ? keepPreviousData : undefined,
    staleTime: Infinity,
    gcTime: 0,
  });
  const { sizes = [], currency = "" } = reading.data ?? {};
  const save = useMutation({
    mutationFn: () => createCatalog({ name, sizes, currency }),
    onSuccess: (catalog) => {
      onSaved(catalog);
      onClose();
    },
  });

  if (!source) {
    const read = (
      <Button
        variant="primary"
        disabled={!pasted.trim()}
        onClick={() => choose(new File([pasted], "Pasted price list.txt"))}
      >
        Read the pasted rows
      </Button>
    );
    return (
      <Dialog wide title="Import a price list" onClose={onClose} actions={read}>
        <div className="row spread">
          <p className="muted">
            It needs a diameter and a price in each row. You see how it was read before anything is saved.
          </p>
          <FileButton
            icon={FileUp}
            accept=".csv,.xlsx,.tsv,.txt,.json"
            label="Price list file"
            onFile={choose}
          >
            Choose a CSV or XLSX file
          </FileButton>
        </div>
        <Field id="pasted-rows" label="Or paste rows from a spreadsheet, with their headings">
          <textarea
            id="pasted-rows"
            className="input"
            rows={10}
            placeholder={"Name\tBore (mm)\tPrice per m\nDN110\t96.8\t21.50\nDN160\t141\t38.00"}
            value={pasted}
            onChange={(event) => setPasted(event.target.value)}
          />
        </Field>
      </Dialog>
    );
  }

  const actions = (
    <>
      <Button onClick={() => (answers.length ? setAnswers(answers.slice(0, -1)) : setSource(null))}>
        Back
      </Button>
      <div className="grow save-as">
        {sizes.length > 0 && (
          <TextField label="Catalog name" maxLength={200} value={name} onChange={setName} />
        )}
      </div>
      <Button
        variant="primary"
        disabled={!sizes.length || !name.trim() || reading.isFetching}
        busy={save.isPending}
        onClick={() => save.mutate()}
      >
        {sizes.length ? `Save ${count(sizes.length, "size")}` : "Save"}
      </Button>
    </>
  );
  return (
    <Dialog wide title="How the price list was read" onClose={onClose} actions={actions}>
      {reading.error && <ErrorCallout title="The price list could not be read" error={reading.error} />}
      {reading.isPending && <Loading>Reading…</Loading>}
      {reading.data && (
        <ReadingPreview
          reading={reading.data}
          units={units}
          hints={hints}
          onHints={(next) => setAnswers([...answers, next])}
        />
      )}
    </Dialog>
  );
}
