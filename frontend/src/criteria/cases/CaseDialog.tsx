import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Case } from "@/api/types";
import { Button, IconButton } from "@/ui/Button";
import { Dialog } from "@/ui/Dialog";
import { TextField } from "@/ui/fields";
import { NumberField } from "@/ui/NumberField";
import { useWorkspace } from "@/workspace/context";
import { LimitField } from "../LimitField";
import { changed, omit, own } from "../records";

interface ListProps {
  title: string;
  noun: string;
  ids: string[];
  known: { has: (id: string) => boolean };
  onAdd: (id: string) => void;
  onRemove: (id: string) => void;
  field?: (id: string) => ReactNode;
}

/** Elements named by ID, each with a field of its own. */
function ElementList({ title, noun, ids, known, onAdd, onRemove, field }: ListProps) {
  const [typed, setTyped] = useState("");
  const [unknown, setUnknown] = useState<string | null>(null);
  const add = () => {
    const id = typed.trim();
    setUnknown(id && !known.has(id) ? id : null);
    if (!known.has(id)) return;
    if (!ids.includes(id)) onAdd(id);
    setTyped("");
  };
  return (
    <div className="stack tight" role="group" aria-label={title}>
      <h3>{title}</h3>
      {ids.map((id) => (
        <div key={id} className="case-element">
          <span className="clip">{id}</span>
          {field?.(id) ?? <span />}
          <IconButton small label={`Remove ${id}`} icon={X} onClick={() => onRemove(id)} />
        </div>
      ))}
      <div className="row">
        <TextField
          bare
          label={`ID of a ${noun}`}
          placeholder={`ID of a ${noun}`}
          value={typed}
          onChange={setTyped}
          onKeyDown={({ key }) => key === "Enter" && add()}
        />
        <IconButton label={`Add the ${noun}`} icon={Plus} onClick={add} />
      </div>
      {unknown && (
        <p className="field-error" role="alert">
          There is no {noun} “{unknown}”.
        </p>
      )}
    </div>
  );
}

interface Props {
  start: Case & { name: string };
  takenNames: string[];
  onSave: (saved: Case & { name: string }) => void;
  onClose: () => void;
}

export function CaseDialog({ start, takenNames, onSave, onClose }: Props) {
  const { criteria, model, units } = useWorkspace();
  const [edited, setEdited] = useState(start);
  const change = (changes: Partial<Case>) => setEdited((before) => changed(before, changes));
  const { extra_demand_l_s: extra = {}, closed = [], junctions = {} } = edited;
  const name = edited.name.trim();
  const taken = takenNames.includes(name);
  const limit = (
    key: "min_pressure_m" | "max_pressure_m" | "min_velocity_m_s" | "max_velocity_m_s" | "max_head_loss_m_km",
  ) => ({
    value: edited[key],
    general: criteria[key],
    onChange: (value: number | undefined) => change({ [key]: value }),
  });
  const save = (
    <Button
      variant="primary"
      disabled={!name || taken}
      onClick={() => {
        onSave({ ...edited, name });
        onClose();
      }}
    >
      Save case
    </Button>
  );

  return (
    <Dialog wide title="Load case" onClose={onClose} actions={save}>
      <div className="case-columns">
        <TextField
          label="Name"
          maxLength={200}
          value={edited.name}
          onChange={(next) => change({ name: next })}
        />
        <NumberField
          label="Time since the start"
          placeholder="0"
          min={0}
          max={100_000}
          unit={{ label: "h", si: 1 }}
          value={edited.time_h}
          onChange={(time) => change({ time_h: time ?? undefined })}
        />
        <NumberField
          label="Demand factor"
          placeholder="1"
          positive
          value={edited.demand_factor}
          onChange={(factor) => change({ demand_factor: factor ?? undefined })}
        />
      </div>
      {taken && <p className="field-error">Another case has this name.</p>}
      <div className="row">
        <h3>Limits in this case</h3>
        <span className="hint">An empty field takes the general limit.</span>
      </div>
      <div className="case-columns">
        <LimitField label="Minimum pressure" unit={units.pressure} {...limit("min_pressure_m")} />
        <LimitField label="Minimum velocity" min={0} unit={units.velocity} {...limit("min_velocity_m_s")} />
        <LimitField
          label="Maximum head loss"
          positive
          unit={units.headLoss}
          {...limit("max_head_loss_m_km")}
        />
        <LimitField label="Maximum pressure" unit={units.pressure} {...limit("max_pressure_m")} />
        <LimitField label="Maximum velocity" positive unit={units.velocity} {...limit("max_velocity_m_s")} />
      </div>
      <div className="case-columns">
        <ElementList
          title="Fire flows"
          noun="junction"
          ids={Object.keys(extra)}
          known={model.junctions}
          onAdd={(id) => change({ extra_demand_l_s: { ...extra, [id]: Object.values(extra)[0] ?? 0 } })}
          onRemove={(id) => change({ extra_demand_l_s: omit(extra, [id]) })}
          field={(id) => (
            <NumberField
              bare
              label={`Fire flow at ${id}`}
              unit={units.flow}
              value={own(extra, id)}
              onChange={(flow) => change({ extra_demand_l_s: { ...extra, [id]: flow ?? 0 } })}
            />
          )}
        />
        <ElementList
          title="Closed links"
          noun="link"
          ids={closed}
          known={model.scene.links}
          onAdd={(id) => change({ closed: [...closed, id] })}
          onRemove={(id) => change({ closed: closed.filter((other) => other !== id) })}
        />
        <ElementList
          title="Minimum pressure at a junction"
          noun="junction"
          ids={Object.keys(junctions)}
          known={model.junctions}
          onAdd={(id) => change({ junctions: { ...junctions, [id]: {} } })}
          onRemove={(id) => change({ junctions: omit(junctions, [id]) })}
          field={(id) => (
            <LimitField
              bare
              label={`Minimum pressure at ${id}`}
              unit={units.pressure}
              general={edited.min_pressure_m ?? criteria.min_pressure_m}
              value={own(junctions, id)?.min_pressure_m}
              onChange={(min_pressure_m) =>
                change({
                  junctions: { ...junctions, [id]: changed(own(junctions, id) ?? {}, { min_pressure_m }) },
                })
              }
            />
          )}
        />
      </div>
    </Dialog>
  );
}
