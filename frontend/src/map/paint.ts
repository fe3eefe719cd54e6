import type { Extent } from "ol/extent";
import { paintLabels } from "./labels";
import type { LegendClass, Look } from "./look";
import { FAINT, type Pen } from "./pen";
import type { PlacedLink, Scene } from "./scene";
import type { Selection } from "./selection";
import { paintArrows, paintFittings, paintNodes } from "./symbols";

// A canvas slows down sharply on one path with thousands of lines, and on thousands of paths.
const LINKS_PER_PATH = 64;

function stroke(
  { context, x, y }: Pen,
  links: PlacedLink[],
  colour: string,
  width: number,
  dash: number[] = [],
) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.setLineDash(dash);
  for (let first = 0; first < links.length; first += LINKS_PER_PATH) {
    context.beginPath();
    for (const { points } of links.slice(first, first + LINKS_PER_PATH)) {
      context.moveTo(x(points[0]![0]!), y(points[0]![1]!));
      for (let i = 1; i < points.length; i++) context.lineTo(x(points[i]![0]!), y(points[i]![1]!));
    }
    context.stroke();
  }
  context.setLineDash([]);
}

/** Line width by diameter, in half pixels so that links can be drawn in batches. */
export function widths(scene: Scene, look: Look): (id: string, scale: number) => number {
  const stride = Math.ceil(scene.links.size / 2000);
  const sample = [...scene.links.keys()].filter((_, index) => index % stride === 0);
  const bores = Float64Array.from(sample, (id) => look.diameterMm(id) ?? 0).sort();
  const widest = bores[Math.floor(bores.length * 0.98)] || 1;
  const uniform = bores.find(Boolean) === bores.at(-1);
  return (id, scale) => {
    const share = uniform ? 0.35 : Math.min(1, (look.diameterMm(id) ?? widest / 3) / widest);
    return Math.max(1, Math.round(2 * scale * (1 + 4.5 * share)) / 2);
  };
}

function batches(links: PlacedLink[], classOf: Look["links"]["of"], width: (id: string) => number) {
  const groups = new Map<LegendClass | undefined, Map<number, PlacedLink[]>>();
  for (const link of links) {
    const [entry, size] = [classOf.get(link.id), width(link.id)];
    const byWidth = groups.get(entry) ?? groups.set(entry, new Map()).get(entry)!;
    (byWidth.get(size) ?? byWidth.set(size, []).get(size)!).push(link);
  }
  return [...groups].flatMap(([entry, byWidth]) =>
    [...byWidth].map(([size, members]) => ({ entry, size, members })),
  );
}

function dashes(entry: LegendClass | undefined, width: number): number[] {
  if (entry?.line === "dashed") return [3 + width * 1.2, 2.5 + width * 1.5];
  return entry?.line === "dotted" ? [0.1, 2 + width * 1.6] : [];
}

export function paintNetwork(pen: Pen, scene: Scene, look: Look, extent: Extent) {
  const { context, colours, spacing } = pen;
  const links = scene.linksIn(extent);
  const nodes = scene.nodesIn(extent);
  context.lineJoin = "round";
  context.lineCap = spacing < 4 ? "butt" : "round";

  const cased = links.filter((link) => look.casings.of.has(link.id));
  for (const { entry, size, members } of batches(cased, look.casings.of, pen.width)) {
    context.globalAlpha = look.isolated && look.isolated !== entry!.key ? FAINT : 1;
    stroke(pen, members, entry!.colour, size + Math.min(8, 3 + spacing / 5));
  }

  const rank = (entry?: LegendClass) => (entry ? look.links.classes.indexOf(entry) : -1);
  const passes = look.isolated
    ? [links.filter((l) => !pen.lit(l.id)), links.filter((l) => pen.lit(l.id))]
    : [[], links];
  passes.forEach((pass, lit) => {
    context.globalAlpha = lit ? 1 : FAINT;
    const ordered = batches(pass, look.links.of, pen.width).sort((a, b) => rank(a.entry) - rank(b.entry));
    for (const { entry, size, members } of ordered) {
      stroke(pen, members, entry?.colour ?? colours.muted, size, spacing < 4 ? [] : dashes(entry, size));
      if (entry?.ticked && spacing >= 4) {
        context.lineCap = "butt";
        stroke(pen, members, entry.colour, size + Math.min(6, 2 + spacing / 8), [1.5, 5 + size * 1.5]);
        context.lineCap = "round";
      }
    }
  });

  if (spacing > 22) paintArrows(pen, links, look);
  paintNodes(pen, nodes, look);
  paintFittings(pen, links);
  if (spacing > 60) paintLabels(pen, links, nodes, look);
}

/** A glow under the selected elements. */
export function paintSelection(pen: Pen, scene: Scene, selection: Selection, colour: string) {
  const { context, x, y } = pen;
  const links = [...selection.links].flatMap((id) => scene.links.get(id) ?? []);
  const margin = links.length > 50 ? Math.min(10, 3 + pen.spacing / 4) : 10;
  context.lineJoin = context.lineCap = "round";
  for (const { size, members } of batches(links, new Map(), pen.width))
    stroke(pen, members, colour, size + margin);
  context.fillStyle = colour;
  for (const id of selection.nodes) {
    const node = scene.nodes.get(id);
    if (!node) continue;
    context.beginPath();
    context.arc(
      x(node.x),
      y(node.y),
      node.kind !== "junction" ? 15 : selection.nodes.size > 50 ? 6 : 10,
      0,
      7,
    );
    context.fill();
  }
}
