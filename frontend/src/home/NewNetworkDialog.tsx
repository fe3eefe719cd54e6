import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "@/api/client";
import type { Schemas } from "@/api/types";
import { Button } from "@/ui/Button";
import { Dialog } from "@/ui/Dialog";
import { Select, TextField } from "@/ui/fields";
import { FLOW_UNITS, FORMULAS } from "@/units/units";
import { openNetwork } from "./openNetwork";

type Blank = Required<Schemas["BlankNetwork"]>;

export function NewNetworkDialog({ onClose }: { onClose: () => void }) {
  const [blank, setBlank] = useState<Blank>({ name: "", flow_units: "LPS", head_loss: "H-W" });
  const create = useMutation({
    mutationFn: () =>
      unwrap(
        api.POST("/api/v1/networks/blank", { body: { ...blank, name: blank.name.trim() || undefined } }),
      ),
    onSuccess: openNetwork,
  });
  const start = (
    <Button variant="primary" type="submit" form="new-network" busy={create.isPending}>
      Start drawing
    </Button>
  );
  return (
    <Dialog title="Draw a new network" onClose={onClose} actions={start}>
      <form
        id="new-network"
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          create.mutate();
        }}
      >
        <TextField
          label="Name"
          placeholder="New network"
          maxLength={200}
          value={blank.name}
          onChange={(name) => setBlank({ ...blank, name })}
        />
        <div className="pair">
          <Select
            label="Units"
            value={blank.flow_units}
            options={FLOW_UNITS}
            onChange={(flow_units) => setBlank({ ...blank, flow_units })}
          />
          <Select
            label="Head-loss formula"
            value={blank.head_loss}
            options={FORMULAS}
            onChange={(head_loss) => setBlank({ ...blank, head_loss })}
          />
        </div>
      </form>
    </Dialog>
  );
}
