import { useMutation } from "@tanstack/react-query";
import { Copy, Download, Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { useLocation } from "wouter";
import { catalogPath, refreshCatalogs } from "@/api/catalogs";
import { api, SHOWN_INLINE, unwrap } from "@/api/client";
import { download } from "@/api/download";
import type { Catalog, HeadLossFormula } from "@/api/types";
import { addresses } from "@/app/addresses";
import { Button, IconButton } from "@/ui/Button";
import { ErrorCallout } from "@/ui/Callout";
import { Confirm, Dialog } from "@/ui/Dialog";
import { Segmented, Select, TextField } from "@/ui/fields";
import { Menu } from "@/ui/Menu";
import { FORMULAS, type Units, useUnitChoice } from "@/units/units";
import { byBore, objectionTo } from "./sizes";
import { SizesTable } from "./SizesTable";

function EditDialog({ catalog, units, onClose }: { catalog: Catalog; units: Units; onClose: () => void }) {
  const [edited, setEdited] = useState(catalog);
  const { name, description, currency, sizes } = edited;
  const objection = name.trim() ? objectionTo(sizes) : "The catalog needs a name.";
  const save = useMutation({
    mutationFn: async () => {
      const body = { name, description, currency: currency.trim(), sizes: byBore(sizes) };
      await unwrap(api.PUT("/api/v1/catalogs/{catalog_id}", { params: catalogPath(catalog.id), body }));
      await refreshCatalogs();
    },
    onSuccess: onClose,
    meta: SHOWN_INLINE,
  });
  const actions = (
    <>
      <span className="field-error grow" role="alert">
        {objection}
      </span>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={objection !== null}
        busy={save.isPending}
        onClick={() => save.mutate()}
      >
        Save catalog
      </Button>
    </>
  );
  return (
    <Dialog wide title="Edit the catalog" onClose={onClose} actions={actions}>
      {save.error && <ErrorCallout title="The catalog was not saved" error={save.error} />}
      <div className="catalog-fields">
        <TextField
          label="Catalog name"
          maxLength={200}
          value={name}
          onChange={(next) => setEdited({ ...edited, name: next })}
        />
        <TextField
          label="Currency"
          placeholder="€, $, CHF"
          maxLength={8}
          value={currency}
          onChange={(next) => setEdited({ ...edited, currency: next })}
        />
      </div>
      <TextField
        label="Description"
        maxLength={2000}
        value={description}
        onChange={(next) => setEdited({ ...edited, description: next })}
      />
      <SizesTable
        sizes={sizes}
        currency={currency}
        units={units}
        onChange={(next) => setEdited({ ...edited, sizes: next })}
      />
      <p className="hint">
        Roughness is in the terms of the network’s head-loss formula: C, n, or mm for Darcy-Weisbach. A
        network keeps the sizes that it has until you choose this catalog again.
      </p>
    </Dialog>
  );
}

interface Props {
  catalog: Catalog;
  units: Units;
  formula: HeadLossFormula;
  onFormula: (formula: HeadLossFormula) => void;
}

export function CatalogDetail({ catalog, units, formula, onFormula }: Props) {
  const [dialog, setDialog] = useState<"edit" | "delete" | null>(null);
  const [, navigate] = useLocation();
  const params = catalogPath(catalog.id);
  const copy = useMutation({
    mutationFn: async () => {
      const made = await unwrap(
        api.POST("/api/v1/catalogs/{catalog_id}/copy", {
          params: { ...params, query: { head_loss: formula } },
        }),
      );
      await refreshCatalogs();
      navigate(addresses.catalog(made.id));
    },
  });
  const remove = useMutation({
    mutationFn: async () => {
      await unwrap(api.DELETE("/api/v1/catalogs/{catalog_id}", { params }));
      await refreshCatalogs();
      navigate("/catalogs", { replace: true });
    },
  });
  const exporting = useMutation({
    mutationFn: (file: string) => download(`/catalogs/${catalog.id}/${file}`, { head_loss: formula }),
  });

  return (
    <section className="card stack catalog" aria-label={catalog.name}>
      <div className="row">
        <h2 className="grow clip">{catalog.name}</h2>
        {!catalog.bundled && (
          <Button icon={Pencil} onClick={() => setDialog("edit")}>
            Edit
          </Button>
        )}
        <Button icon={Copy} busy={copy.isPending} onClick={() => copy.mutate()}>
          {catalog.bundled ? "Copy to edit" : "Copy"}
        </Button>
        <Menu labelled label="Export" icon={Download}>
          <button type="button" onClick={() => exporting.mutate("catalog.xlsx")}>
            Workbook (.xlsx)
          </button>
          <button type="button" onClick={() => exporting.mutate("catalog.csv")}>
            Text (.csv)
          </button>
        </Menu>
        {!catalog.bundled && (
          <IconButton label="Delete the catalog" icon={Trash2} onClick={() => setDialog("delete")} />
        )}
      </div>
      {catalog.description && <p className="muted">{catalog.description}</p>}
      <div className="row">
        <Segmented
          label="Units"
          value={units.system}
          options={[
            ["si", "Metric"],
            ["us", "US"],
          ]}
          onChange={(catalogs) => useUnitChoice.setState({ catalogs })}
        />
        {catalog.bundled && (
          <Select bare label="Head-loss formula" value={formula} options={FORMULAS} onChange={onFormula} />
        )}
      </div>
      <SizesTable
        sizes={catalog.sizes}
        currency={catalog.currency}
        units={units}
        formula={catalog.bundled ? formula : undefined}
      />
      {dialog === "edit" && <EditDialog catalog={catalog} units={units} onClose={() => setDialog(null)} />}
      {dialog === "delete" && (
        <Confirm
          title={`Delete ${catalog.name}?`}
          verb="Delete catalog"
          onConfirm={() => remove.mutate()}
          onClose={() => setDialog(null)}
        >
          <p>Networks and runs that use it keep their own copy of its sizes.</p>
        </Confirm>
      )}
    </section>
  );
}
