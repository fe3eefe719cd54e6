/** A linear scale from values to pixels with a little room at each end, and round ticks along it. */
export function scale(values: number[], from: number, to: number, pixelsPerTick: number) {
  const [least, most] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const room = (most - least || Math.abs(most) || 1) * 0.07;
  const [low, high] = [least - room, most + room];
  const rough = (high - low) / Math.max(2, Math.abs(to - from) / pixelsPerTick);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step + 0);
  return { at: (value: number) => from + ((value - low) / (high - low)) * (to - from), ticks };
}
