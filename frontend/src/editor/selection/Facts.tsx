import { Fragment } from "react";
import { fixed } from "@/units/format";
import { type Property, shownText } from "../properties/property";
import { isMixed } from "./PropertyField";

function range({ unit, get }: Property, ids: string[]): string {
  let [least, most] = [Infinity, -Infinity];
  for (const id of ids) {
    const value = get(id);
    if (typeof value === "number") [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  if (!unit || least > most) return unit ? "" : "Mixed";
  return [...new Set([least, most].map((value) => fixed(value / unit.si, unit.decimals)))].join(" to ");
}

/** Properties to read. Where the elements differ, a number shows its range. */
export function Facts({ properties, ids }: { properties: Property[]; ids: string[] }) {
  const facts = properties
    .map((property) => ({
      property,
      text: isMixed(property, ids) ? range(property, ids) : shownText(property, ids[0]!),
      flag: ids.length === 1 ? property.flag?.(ids[0]!) : undefined,
    }))
    .filter(({ text }) => text !== "");
  if (facts.length === 0) return null;
  return (
    <dl className="facts">
      {facts.map(({ property: { label, unit }, text, flag }) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>
            {flag && (
              <span className="badge flag-badge">
                <span className="flag" style={{ background: flag.colour }} />
                {flag.label}
              </span>
            )}
            {text} <span className="muted">{unit?.label}</span>
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}

/** One element's results side by side. A value outside its limits is named by its class in the legend. */
export function Readings({ properties, id }: { properties: Property[]; id: string }) {
  const known = properties.filter((property) => property.get(id) !== undefined);
  if (known.length === 0) return null;
  return (
    <dl className="readings">
      {known.map((property) => {
        const flag = property.flag?.(id);
        return (
          <div key={property.label}>
            <dt className="row">
              {flag && <span className="flag" style={{ background: flag.colour }} />}
              {flag?.label ?? property.label}
            </dt>
            <dd>
              {shownText(property, id)} <span className="hint">{property.unit?.label}</span>
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
