import "./catalogs.css";
import { useMutation } from "@tanstack/react-query";
import { BookOpen, Plus, Upload } from "lucide-react";
import { useState } from "react";
import { Link, useLocation } from "wouter";
import { createCatalog, useCatalogs } from "@/api/catalogs";
import type { Catalog, HeadLossFormula } from "@/api/types";
import { addresses } from "@/app/addresses";
import { Page } from "@/app/Page";
import { Button } from "@/ui/Button";
import { ErrorCallout } from "@/ui/Callout";
import { Empty, Loading } from "@/ui/Empty";
import { count } from "@/units/format";
import { unitsFor, useUnitChoice } from "@/units/units";
import { CatalogDetail } from "./CatalogDetail";
import { ImportDialog } from "./ImportDialog";

function CatalogLinks({
  title,
  catalogs,
  current,
}: {
  title: string;
  catalogs: Catalog[];
  current?: Catalog;
}) {
  if (catalogs.length === 0) return null;
  return (
    <nav className="catalog-links" aria-label={title}>
      <p className="hint">{title}</p>
      {catalogs.map(({ id, name, sizes }) => (
        <Link
          key={id}
          href={addresses.catalog(id)}
          className="row spread"
          aria-current={id === current?.id ? "page" : undefined}
        >
          <span className="clip">{name}</span>
          <span className="hint">{count(sizes.length, "size")}</span>
        </Link>
      ))}
    </nav>
  );
}

export function CatalogsPage({ id }: { id?: string }) {
  const [formula, setFormula] = useState<HeadLossFormula>("H-W");
  const [importing, setImporting] = useState(false);
  const units = unitsFor(
    "LPS",
    useUnitChoice((choices) => choices.catalogs),
  );
  const { data: catalogs, error } = useCatalogs(formula);
  const [, navigate] = useLocation();
  const open = (catalog: Catalog) => navigate(addresses.catalog(catalog.id));
  const create = useMutation({
    mutationFn: () =>
      createCatalog({ name: "New catalog", sizes: [{ name: "DN100", diameter_mm: 100, cost_per_m: 10 }] }),
    onSuccess: open,
  });
  const current = id ? catalogs?.find((catalog) => catalog.id === id) : catalogs?.[0];

  return (
    <Page title={current?.name ?? "Catalogs"}>
      <div className="catalogs">
        <div className="stack">
          <h1>Catalogs</h1>
          <p className="muted">The pipe sizes that a design may use, and what they cost.</p>
          <div className="row">
            <Button variant="primary" icon={Upload} onClick={() => setImporting(true)}>
              Import or paste
            </Button>
            <Button icon={Plus} busy={create.isPending} onClick={() => create.mutate()}>
              New
            </Button>
          </div>
          <CatalogLinks
            title="Yours"
            catalogs={catalogs?.filter((catalog) => !catalog.bundled) ?? []}
            current={current}
          />
          <CatalogLinks
            title="Bundled"
            catalogs={catalogs?.filter((catalog) => catalog.bundled) ?? []}
            current={current}
          />
        </div>
        {current ? (
          <CatalogDetail
            key={current.id}
            catalog={current}
            units={units}
            formula={formula}
            onFormula={setFormula}
          />
        ) : error ? (
          <ErrorCallout title="The catalogs could not be listed" error={error} />
        ) : catalogs ? (
          <Empty icon={BookOpen} title="This catalog does not exist">
            It may have been deleted, or belong to another account.
          </Empty>
        ) : (
          <Loading>Listing the catalogs…</Loading>
        )}
      </div>
      {importing && <ImportDialog units={units} onSaved={open} onClose={() => setImporting(false)} />}
    </Page>
  );
}
