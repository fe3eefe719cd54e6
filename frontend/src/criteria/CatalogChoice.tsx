import { Pencil, Upload } from "lucide-react";
import { useState } from "react";
import { useCatalogs } from "@/api/catalogs";
import type { Criteria } from "@/api/types";
import { ImportDialog } from "@/catalogs/ImportDialog";
import type { PriceList } from "@/catalogs/sizes";
import { SizesDialog } from "@/catalogs/SizesDialog";
import { IconButton } from "@/ui/Button";
import { Select } from "@/ui/fields";
import { Section } from "@/ui/Fold";
import { count, plainNumber } from "@/units/format";
import { showPlain } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { changed, changedEntries, same } from "./records";

/** Swaps the catalog. A pipe keeps those of its allowed sizes that are still there, or else may take any. */
export function withCatalog(criteria: Criteria, { sizes, currency }: PriceList): Criteria {
  const names = new Set(sizes.map((size) => size.name));
  const pipes =
    criteria.pipes &&
    changedEntries(criteria.pipes, Object.keys(criteria.pipes), (rule) => {
      const left = rule.sizes?.filter((name) => names.has(name));
      return { sizes: left?.length ? left : undefined };
    });
  return changed(criteria, { catalog: sizes, currency: currency || undefined, pipes });
}

export function CatalogChoice() {
  const { criteria, draft, model, units } = useWorkspace();
  const formula = model.drawing.options.head_loss ?? "H-W";
  const catalogs = useCatalogs(formula).data;
  const [dialog, setDialog] = useState<"edit" | "import" | null>(null);
  // Sizes that are in no saved catalog stay on offer after another is tried.
  const [setAside, putAside] = useState<PriceList | null>(null);
  const current: PriceList = { sizes: criteria.catalog, currency: criteria.currency ?? "" };
  const saved = catalogs?.find(({ sizes }) => same(sizes, current.sizes));
  const unsaved = saved ? setAside : current;
  const options = (catalogs ?? []).map(({ id, name }): [string, string] => [id, name]);
  if (unsaved) options.unshift(["", catalogs ? "This network’s own sizes" : "Loading…"]);

  const take = (list: PriceList) => {
    putAside(unsaved);
    draft.update((before) => withCatalog(before, list));
  };
  const bores = current.sizes.map((size) => size.diameter_mm);
  const range = `${plainNumber(Math.min(...bores) / units.diameter.si, 4)} to ${showPlain(Math.max(...bores), units.diameter)}`;
  return (
    <Section
      title="Catalog"
      aside={<span className="hint">{`${count(bores.length, "size")}, ${range}`}</span>}
    >
      <div className="catalog-choice">
        <Select
          bare
          label="Pipe catalog"
          value={saved?.id ?? ""}
          options={options}
          onChange={(id) => take(catalogs?.find((catalog) => catalog.id === id) ?? unsaved ?? current)}
        />
        <IconButton label="Edit sizes and prices" icon={Pencil} onClick={() => setDialog("edit")} />
        <IconButton label="Import a price list" icon={Upload} onClick={() => setDialog("import")} />
      </div>
      {saved?.bundled && <p className="hint">{saved.description}</p>}
      {dialog === "edit" && (
        <SizesDialog
          list={current}
          formula={formula}
          units={units}
          onSave={take}
          onClose={() => setDialog(null)}
        />
      )}
      {dialog === "import" && <ImportDialog units={units} onSaved={take} onClose={() => setDialog(null)} />}
    </Section>
  );
}
