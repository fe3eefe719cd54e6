const formats = new Map<number, Intl.NumberFormat>();

/** With thousands separators and a fixed number of decimals. */
export function fixed(value: number, decimals = 0): string {
  let format = formats.get(decimals);
  if (!format) {
    format = new Intl.NumberFormat("en", {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    });
    formats.set(decimals, format);
  }
  return format
    .format(value)
    .replace(/^-(?=[0.]+$)/, "")
    .replace("-", "−");
}

/** As one would type it: no separators, no trailing zeros, no round-off noise. */
export function plainNumber(value: number, digits = 5): string {
  const whole = Math.floor(Math.log10(Math.abs(value) || 1)) + 1;
  return String(Number(value.toPrecision(Math.min(21, Math.max(digits, whole)))));
}

/** Takes a decimal point or comma. NaN for anything else, "1,500" included, which could mean either. */
export function parseNumber(text: string): number {
  const trimmed = text.trim().replace("−", "-");
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(trimmed)) return NaN;
  if (!/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(trimmed)) return NaN;
  const value = Number(trimmed.replace(",", "."));
  return Number.isFinite(value) ? value : NaN;
}

export function money(value: number, currency = ""): string {
  const amount = fixed(Math.abs(value));
  const gap = /\p{L}$/u.test(currency) ? "\u00a0" : "";
  return `${value <= -0.5 ? "−" : ""}${currency}${gap}${amount}`;
}

const compactFormat = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 7 });
/** For the ticks of an axis, which are round but may lie close together. */
export const compact = (value: number): string => compactFormat.format(value);

export function percent(fraction: number): string {
  return `${fixed(fraction * 100, 1)}%`;
}

export function duration(seconds: number): string {
  if (seconds < 10) return `${plainNumber(Math.round(seconds * 10) / 10)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  const [large, small, names] =
    whole < 3600
      ? [Math.floor(whole / 60), whole % 60, ["min", "s"]]
      : [Math.floor(whole / 3600), Math.floor((whole % 3600) / 60), ["h", "min"]];
  return small ? `${large} ${names[0]} ${small} ${names[1]}` : `${large} ${names[0]}`;
}

export function count(n: number, noun: string, plural = `${noun}s`): string {
  return `${fixed(n)} ${n === 1 ? noun : plural}`;
}

/** "a, b, c and 4 more" */
export function someOf(names: readonly string[], most = 3): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${fixed(names.length - most)} more` : shown;
}

export function when(timestamp: string): string {
  const date = new Date(timestamp);
  const time = date.toLocaleTimeString("en-GB", { hour: "2-digit", minute: "2-digit" });
  if (date.toDateString() === new Date().toDateString()) return `today ${time}`;
  return date.toLocaleDateString("en-GB", { day: "numeric", month: "short", year: "numeric" });
}
