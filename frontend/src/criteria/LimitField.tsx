import { NumberField, type NumberFieldProps } from "@/ui/NumberField";
import { plainNumber } from "@/units/format";

/** The one value that several elements share, or "mixed". */
export function shared<T>(values: T[]): T | "mixed" {
  return values.every((value) => value === values[0]) ? values[0]! : "mixed";
}

interface Props extends Omit<NumberFieldProps, "value" | "onChange" | "placeholder"> {
  /** Undefined defers to the general limit, and null lifts it. */
  value: number | null | undefined | "mixed";
  general: number | null | undefined;
  onChange: (value: number | undefined) => void;
}

/** A limit that overrides a more general one, which shows through while the field is empty. */
export function LimitField({ value, general, onChange, ...rest }: Props) {
  const inherited = general == null ? "No limit" : plainNumber(general / (rest.unit?.si ?? 1), 4);
  return (
    <NumberField
      {...rest}
      value={value === "mixed" ? undefined : value}
      placeholder={value === "mixed" ? "Mixed" : value === null ? "No limit" : inherited}
      onChange={(next) => onChange(next ?? undefined)}
    />
  );
}
