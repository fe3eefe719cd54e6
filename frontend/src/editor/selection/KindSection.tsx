import { type ReactNode, useMemo } from "react";
import { select } from "@/map/selection";
import { Fold } from "@/ui/Fold";
import { count } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { KIND_ICONS } from "../icons";
import type { Property } from "../properties/property";
import { SHEETS, spaceOf } from "../properties/sheets";
import { DemandCategories, FollowsDrawing, PumpCurve } from "./Extras";
import { Facts, Readings } from "./Facts";
import { type Chosen, PropertyField } from "./PropertyField";
import { SizeChart } from "./SizeChart";

// Past this, solving once for every size is worth asking for.
const QUICK_PIPES = 5000;

const MORE = { links: "Ends, tag and more", nodes: "Position, tag and more" };

/** The selected elements of one kind. `among` when other kinds are selected too. */
export function KindSection({
  kind,
  ids,
  among,
  children,
}: Chosen & { among: boolean; children: ReactNode }) {
  const { model, units, results, editable, cases, loadCase, solveRequest } = useWorkspace();
  const sheet = useMemo(
    () => SHEETS[kind]({ model, units, results, editable }, ids),
    [kind, model, units, results, editable, ids],
  );
  const only = ids.length === 1 ? ids[0] : undefined;
  const Icon = KIND_ICONS[kind];
  const governing: Property = {
    label: loadCase ? "Case" : "Governing case",
    get: (id) =>
      (kind === "pipe" || kind === "junction" ? results?.[`${kind}s`].get(id)?.case : null) ?? undefined,
  };
  const ends = only && spaceOf(kind) === "links" ? sheet.more.slice(0, 2).map((end) => end.get(only)) : [];
  const fields = (properties: Property[]) =>
    editable ? (
      // Typing that was refused for one selection must not carry over to the next.
      <div key={`${ids.length} ${ids[0]}`} className="pair properties">
        {properties.map((property) => (
          <PropertyField key={property.label} kind={kind} ids={ids} property={property} />
        ))}
      </div>
    ) : (
      <Facts properties={properties} ids={ids} />
    );

  return (
    <>
      <section className="section element-values" aria-label={`Selected ${kind}s`}>
        {among && (
          <div className="row">
            <Icon className="muted" />
            <h3 className="grow">{count(ids.length, kind)}</h3>
            <button type="button" className="link hint" onClick={() => select({ [spaceOf(kind)]: ids })}>
              Select only {only ? "this" : "these"}
            </button>
          </div>
        )}
        {fields(sheet.main)}
        {editable && kind === "pipe" && <FollowsDrawing ids={ids} />}
        {kind === "pump" && <PumpCurve ids={ids} />}
        {only && editable ? (
          <Readings properties={sheet.results} id={only} />
        ) : (
          <Facts properties={cases.length > 1 ? [...sheet.results, governing] : sheet.results} ids={ids} />
        )}
      </section>
      {kind === "pipe" && only && !among && (
        <Fold
          title="Velocity at every size"
          summary={cases.length > 1 && solveRequest.case?.name}
          startOpen={model.pipes.size <= QUICK_PIPES}
        >
          <SizeChart pipe={only} />
        </Fold>
      )}
      {children}
      {!among && (
        <Fold title={MORE[spaceOf(kind)]} summary={ends.join(" → ")}>
          {fields(sheet.more)}
          {editable && kind === "junction" && only && <DemandCategories key={only} id={only} />}
        </Fold>
      )}
    </>
  );
}
