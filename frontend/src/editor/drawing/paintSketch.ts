import type { Frame } from "@/map/CanvasLayer";
import type { Point } from "@/map/scene";
import { themeColour } from "@/ui/theme";
import type { Workspace } from "@/workspace/context";
import { useEditorState } from "../state";
import { handledLink, handlesOf } from "./handles";
import { useSketch } from "./sketch";

const MOST_PROBLEM_RINGS = 500;

function brushes({ context, x, y }: Frame) {
  const pixel = ([px = 0, py = 0]: Point) => [x(px), y(py)] as const;
  const finish = (stroke: string, width: number, fill?: string) => {
    Object.assign(context, { strokeStyle: stroke, lineWidth: width, fillStyle: fill ?? "transparent" });
    if (fill) context.fill();
    context.stroke();
  };
  return {
    pixel,
    line: (points: readonly Point[], colour: string, width: number) => {
      context.beginPath();
      for (const point of points) context.lineTo(...pixel(point));
      finish(colour, width);
    },
    circle: (at: Point, radius: number, stroke: string, fill?: string) => {
      context.beginPath();
      context.arc(...pixel(at), radius, 0, 7);
      finish(stroke, 1.75, fill);
    },
    square: (at: Point, half: number, stroke: string, fill: string) => {
      const [left, top] = pixel(at);
      context.beginPath();
      context.rect(left - half, top - half, 2 * half, 2 * half);
      finish(stroke, 1.75, fill);
    },
  };
}

/** The gesture in progress, the selected link's handles, and the nodes with problems. */
export function paintSketch(frame: Frame, { map, model, editable }: Workspace) {
  const { context, resolution } = frame;
  const { sketch } = useSketch.getState();
  const [accent = "", surface = "", text = "", bad = ""] = ["accent", "surface", "text", "bad"].map(
    themeColour,
  );
  const { pixel, line, circle, square } = brushes(frame);
  const pathOf = (link: string) => model.scene.links.get(link)?.points ?? [];
  context.lineJoin = context.lineCap = "round";

  const troubled = new Set(editable ? model.drawing.problems.flatMap(({ nodes }) => nodes) : []);
  context.setLineDash([2, 4]);
  for (const id of [...troubled].slice(0, MOST_PROBLEM_RINGS)) {
    const node = model.scene.nodes.get(id);
    if (node) circle([node.x, node.y], node.kind === "junction" ? 9 : 16, bad);
  }
  context.setLineDash([]);

  context.globalAlpha = 0.3;
  context.lineCap = "butt";
  if (sketch.snap?.pipe !== undefined) line(pathOf(sketch.snap.pipe), accent, 12);
  context.lineCap = "round";
  if (sketch.box) {
    const [[left, top], [right, bottom]] = [pixel(sketch.box[0]), pixel(sketch.box[1])];
    Object.assign(context, { fillStyle: accent, strokeStyle: accent, lineWidth: 1, globalAlpha: 0.12 });
    context.fillRect(left, top, right - left, bottom - top);
    context.globalAlpha = 1;
    context.strokeRect(left, top, right - left, bottom - top);
  }
  context.globalAlpha = 1;

  for (const points of sketch.lines ?? []) line(points, accent, 2);
  for (const at of sketch.dots ?? []) circle(at, 4, accent, surface);
  if (sketch.snap?.node !== undefined) circle(sketch.snap.at, 11, accent);

  const link =
    editable && !sketch.dragging && useEditorState.getState().tool === "select" && handledLink(map);
  for (const { role, at } of link ? handlesOf(link, resolution) : []) {
    if (role === "bend") square(at, 4, accent, surface);
    else if (role === "new bend") circle(at, 3.5, accent, surface);
    else circle(at, 5.5, surface, accent);
  }

  if (sketch.label) {
    const [left, top] = pixel(sketch.label.at);
    context.font = `500 12px "Inter Variable", system-ui, sans-serif`;
    context.beginPath();
    context.roundRect(left + 14, top + 12, context.measureText(sketch.label.text).width + 14, 22, 5);
    context.fillStyle = text;
    context.fill();
    context.fillStyle = surface;
    context.fillText(sketch.label.text, left + 21, top + 27);
  }
}
