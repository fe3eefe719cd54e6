import { useState } from "react";
import { Button } from "@/ui/Button";
import { Dialog } from "@/ui/Dialog";
import { NumberField } from "@/ui/NumberField";
import { count, someOf } from "@/units/format";
import { unitsFor } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { type Fire, fireCase, useAddCases } from "./shortcuts";

const US = unitsFor("GPM");
const USUAL: Record<string, Fire> = {
  si: { flowLs: 16, minPressureM: 14, maxVelocityMs: null },
  us: { flowLs: 1000 * US.flow.si, minPressureM: 20 * US.pressure.si, maxVelocityMs: null },
};

export function FireDialog({ junctions, onClose }: { junctions: string[]; onClose: () => void }) {
  const { units, cases } = useWorkspace();
  const addCases = useAddCases();
  const [fire, setFire] = useState(USUAL[units.system]!);
  const add = (
    <Button
      variant="primary"
      onClick={() => {
        addCases(junctions.map((id) => fireCase(id, fire, cases[0]!)));
        onClose();
      }}
    >
      Add {count(junctions.length, "case")}
    </Button>
  );
  return (
    <Dialog title={`Fire at ${someOf(junctions)}`} onClose={onClose} actions={add}>
      <p className="muted">
        One fire at a time, on top of the usual demand. Take the figures from your fire code.
      </p>
      <NumberField
        label="Fire flow"
        positive
        unit={units.flow}
        value={fire.flowLs}
        onChange={(flow) => setFire({ ...fire, flowLs: flow ?? fire.flowLs })}
      />
      <div className="pair">
        <NumberField
          label="Minimum pressure during the fire"
          placeholder="No limit"
          unit={units.pressure}
          value={fire.minPressureM}
          onChange={(minPressureM) => setFire({ ...fire, minPressureM })}
        />
        <NumberField
          label="Maximum velocity during the fire"
          placeholder="No limit"
          positive
          unit={units.velocity}
          value={fire.maxVelocityMs}
          onChange={(maxVelocityMs) => setFire({ ...fire, maxVelocityMs })}
        />
      </div>
    </Dialog>
  );
}
