import type { PlacedLink, Point } from "@/map/scene";
import { useSelection } from "@/map/selection";
import { between, distance } from "./geometry";
import type { Surface } from "./snap";

/** `index` is the bend's place in the link's list of bends, or the place that a new one would take. */
export interface Handle {
  role: "bend" | "new bend" | "start" | "end";
  at: Point;
  index: number;
}

const REACH_PX = 8;
// The ends' handles stand clear of their nodes, which can be dragged too.
const END_INSET_PX = 20;
const ROOMY_PX = 70;

/** The link whose handles show: the selection, when that is one link. */
export function handledLink({ scene }: Surface): PlacedLink | undefined {
  const { nodes, links } = useSelection.getState();
  return nodes.size === 0 && links.size === 1 ? scene.links.get([...links][0]!) : undefined;
}

export function handlesOf({ points, length, kind }: PlacedLink, resolution: number): Handle[] {
  if (length / resolution < 2.5 * END_INSET_PX) return [];
  const handles = points.slice(1, -1).map((at, index): Handle => ({ role: "bend", at, index }));
  const inset = (end: Point, next: Point) =>
    between(end, next, Math.min(0.5, (END_INSET_PX * resolution) / distance(end, next)));
  handles.push({ role: "start", at: inset(points[0]!, points[1]!), index: 0 });
  handles.push({ role: "end", at: inset(points.at(-1)!, points.at(-2)!), index: 0 });
  points.slice(1).forEach((point, index) => {
    const before = points[index]!;
    // A pump or valve has its symbol in the middle.
    const at = between(before, point, kind === "pipe" ? 0.5 : 0.35);
    if (distance(before, point) / resolution > ROOMY_PX) handles.push({ role: "new bend", at, index });
  });
  return handles;
}

export function handleAt(surface: Surface, at: Point): { link: PlacedLink; handle: Handle } | undefined {
  const link = handledLink(surface);
  const near = (handle: Handle) => distance(handle.at, at) <= REACH_PX * surface.resolution;
  const handle = link && handlesOf(link, surface.resolution).find(near);
  return handle && { link, handle };
}
