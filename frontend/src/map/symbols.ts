import type { Look } from "./look";
import { along, FAINT, type Pen } from "./pen";
import type { PlacedLink, PlacedNode } from "./scene";

const MOST_FITTINGS = 100;
const SHAPES = {
  reservoir: new Path2D("M-9 -6H9L6 6H-6Z"),
  tank: new Path2D("M-7 -7H7V1H3V7H-3V1H-7Z"),
  pump: new Path2D("M0 -5.5H9V-1H5.4A5.5 5.5 0 1 1 0 -5.5Z"),
  valve: new Path2D("M-6 -4.5L6 4.5V-4.5L-6 4.5Z"),
  arrow: new Path2D("M4.5 0L-3.5 -3.8L-1.8 0L-3.5 3.8Z"),
  down: new Path2D("M-5.5 -4H5.5L0 5.5Z"),
  up: new Path2D("M-5.5 4H5.5L0 -5.5Z"),
  fire: new Path2D("M0 -9C1 -4 6 -3 6 2A6 6 0 0 1 -6 2C-6 -1 -4 -2 -3.5 -4C-2 -3 -1 -4 0 -9Z"),
};

function stamp(
  pen: Pen,
  shape: Path2D,
  at: { x: number; y: number; angle?: number },
  fill: string,
  scale = 1,
) {
  const { context } = pen;
  context.save();
  context.translate(at.x, at.y);
  context.rotate(at.angle ?? 0);
  context.scale(scale, scale);
  if (scale > 0.5) {
    context.strokeStyle = pen.colours.map;
    context.lineWidth = 2;
    context.stroke(shape);
  }
  context.fillStyle = fill;
  context.fill(shape);
  context.restore();
}

export function paintArrows(pen: Pen, links: PlacedLink[], look: Look) {
  for (const link of links) {
    const flow = look.flow(link.id) ?? 0;
    if (link.kind !== "pipe" || Math.abs(flow) < 1e-4 || link.length / pen.resolution < 36) continue;
    if (!pen.lit(link.id)) continue;
    const at = along(pen, link, 0.5);
    if (flow < 0) at.angle += Math.PI;
    const colour = look.links.of.get(link.id)?.colour ?? pen.colours.muted;
    stamp(pen, SHAPES.arrow, at, colour, 0.85 + pen.width(link.id) / 7);
  }
}

/** Pumps and valves. */
export function paintFittings(pen: Pen, links: PlacedLink[]) {
  const scale = Math.min(1.15, 0.55 + pen.spacing / 60);
  for (const kind of ["valve", "pump"] as const) {
    const fittings = links.filter((link) => link.kind === kind);
    // A model that has every isolation valve would vanish under them.
    if (fittings.length > MOST_FITTINGS && pen.spacing < 18) continue;
    for (const link of fittings) stamp(pen, SHAPES[kind], along(pen, link, 0.5), pen.colours.text, scale);
  }
}

export function paintNodes(pen: Pen, nodes: PlacedNode[], look: Look) {
  const { context, colours, spacing } = pen;
  const radius = Math.max(1.2, Math.min(4.5, spacing / 11));
  const place = (node: PlacedNode) => ({ x: pen.x(node.x), y: pen.y(node.y) });
  const marked: PlacedNode[] = [];
  context.lineWidth = radius > 3 ? 1.5 : 1;
  context.strokeStyle = colours.muted;
  for (const node of nodes) {
    if (node.kind !== "junction") continue;
    const entry = look.nodes.of.get(node.id);
    if (entry?.mark) marked.push(node);
    if (entry?.mark || (!entry && spacing < 18)) continue;
    context.globalAlpha = look.isolated && look.isolated !== entry?.key ? FAINT : 1;
    context.fillStyle = entry?.colour ?? colours.surface;
    context.beginPath();
    context.arc(
      pen.x(node.x),
      pen.y(node.y),
      entry ? Math.max(look.nodes.of.size < 100 ? 3.5 : 0, radius * 1.5) : radius,
      0,
      7,
    );
    context.fill();
    if (!entry) context.stroke();
  }
  const markScale = Math.min(1.3, (marked.length > 60 ? 0.25 : 0.8) + spacing / 60);
  for (const node of marked) {
    const entry = look.nodes.of.get(node.id)!;
    context.globalAlpha = look.isolated && look.isolated !== entry.key ? FAINT : 1;
    stamp(pen, SHAPES[entry.mark!], place(node), entry.colour, markScale);
  }
  context.globalAlpha = 1;
  for (const node of nodes) {
    if (node.kind !== "junction") {
      stamp(pen, SHAPES[node.kind], place(node), colours.text, Math.min(1.2, 0.7 + spacing / 80));
    } else if (look.fires.has(node.id)) {
      stamp(pen, SHAPES.fire, { x: pen.x(node.x) - 9, y: pen.y(node.y) - 12 }, "#e03616");
    }
  }
}
