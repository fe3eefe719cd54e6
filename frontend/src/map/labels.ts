import RBush from "rbush";
import type { Look } from "./look";
import { along, type Pen } from "./pen";
import type { PlacedLink, PlacedNode } from "./scene";

const HEIGHT = 12;
const MOST = 600;

/** Labels for what has room for one; a label that would cover another is left out. */
export function paintLabels(pen: Pen, links: PlacedLink[], nodes: PlacedNode[], look: Look) {
  const { context, colours } = pen;
  const taken = new RBush<{ minX: number; minY: number; maxX: number; maxY: number }>();
  context.font = `500 11px "Inter Variable", system-ui, sans-serif`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.strokeStyle = colours.map;
  context.lineWidth = 3;

  const write = (text: string, x: number, y: number, angle: number, width: number) => {
    const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
    const [dx, dy] = [(width * cos + HEIGHT * sin) / 2, (width * sin + HEIGHT * cos) / 2];
    const box = { minX: x - dx, minY: y - dy, maxX: x + dx, maxY: y + dy };
    if (taken.collides(box)) return;
    taken.insert(box);
    context.save();
    context.translate(x, y);
    context.rotate(angle);
    context.strokeText(text, 0, 0);
    context.fillText(text, 0, 0);
    context.restore();
  };

  context.fillStyle = colours.text;
  for (const link of links.filter(({ id }) => pen.lit(id)).slice(0, MOST)) {
    const text = look.linkLabel(link.id);
    const { width } = context.measureText(text);
    if (link.length / pen.resolution < width + 24) continue;
    const at = along(pen, link, 0.5);
    const upright = Math.cos(at.angle) < 1e-6 ? at.angle + Math.PI : at.angle;
    const angle = Math.sin(upright) > 0.999 ? upright + Math.PI : upright;
    const offset = 12 + pen.width(link.id) / 2;
    write(text, at.x + offset * Math.sin(angle), at.y - offset * Math.cos(angle), angle, width);
  }

  context.fillStyle = colours.muted;
  for (const node of nodes.slice(0, MOST)) {
    const text = look.nodeLabel(node.id);
    const { width } = context.measureText(text);
    const gap = node.kind === "junction" ? 8 : 13;
    write(text, pen.x(node.x) + gap + width / 2, pen.y(node.y) + 13, 0, width);
  }
}
