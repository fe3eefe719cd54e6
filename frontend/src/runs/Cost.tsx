import { money, percent } from "@/units/format";

interface Props {
  label: string;
  cost: number | null;
  currency: string | undefined;
  /** The price of the network's original sizes, where the catalog has them. */
  original?: number | null;
}

export function Cost({ label, cost, currency, original }: Props) {
  const saving = cost !== null && original ? original - cost : null;
  return (
    <div role="group" aria-label={label}>
      <p className="hint">{label}</p>
      <p className="cost number">{cost === null ? "—" : money(cost, currency)}</p>
      {saving !== null && original && (
        <p className="muted">
          {Math.abs(saving) < 0.5 ? (
            "The same as"
          ) : (
            <>
              <strong className={saving > 0 ? "good" : undefined}>
                {percent(Math.abs(saving) / original)} {saving > 0 ? "less" : "more"}
              </strong>{" "}
              than
            </>
          )}{" "}
          the original sizes, at {money(original, currency)}
        </p>
      )}
    </div>
  );
}
