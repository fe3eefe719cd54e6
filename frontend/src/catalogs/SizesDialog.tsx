import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { createCatalog } from "@/api/catalogs";
import type { HeadLossFormula } from "@/api/types";
import { Button } from "@/ui/Button";
import { Dialog } from "@/ui/Dialog";
import { TextField } from "@/ui/fields";
import type { Units } from "@/units/units";
import { byBore, objectionTo, type PriceList } from "./sizes";
import { SizesTable } from "./SizesTable";

interface Props {
  list: PriceList;
  formula: HeadLossFormula;
  units: Units;
  onSave: (list: PriceList) => void;
  onClose: () => void;
}

/** Edits the sizes in one network's criteria, leaving the catalog that they came from alone. */
export function SizesDialog({ list, formula, units, onSave, onClose }: Props) {
  const [sizes, setSizes] = useState(list.sizes);
  const [currency, setCurrency] = useState(list.currency);
  const [name, setName] = useState("");
  const objection = objectionTo(sizes);
  const save = useMutation({
    mutationFn: async () => {
      const edited = { sizes: byBore(sizes), currency: currency.trim() };
      if (name.trim()) await createCatalog({ name, ...edited });
      onSave(edited);
      onClose();
    },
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
        Use these sizes
      </Button>
    </>
  );
  return (
    <Dialog wide title="Sizes and prices for this network" onClose={onClose} actions={actions}>
      <div className="catalog-fields">
        <TextField
          label="Also save as a catalog named"
          placeholder="Leave empty to change this network only"
          maxLength={200}
          value={name}
          onChange={setName}
        />
        <TextField
          label="Currency"
          placeholder="€, $, CHF"
          maxLength={8}
          value={currency}
          onChange={setCurrency}
        />
      </div>
      <SizesTable sizes={sizes} currency={currency} units={units} formula={formula} onChange={setSizes} />
    </Dialog>
  );
}
