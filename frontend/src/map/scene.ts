import { boundingExtent, createEmpty, extend, type Extent } from "ol/extent";
import RBush from "rbush";

export type NodeKind = "junction" | "reservoir" | "tank";
export type LinkKind = "pipe" | "pump" | "valve";
export type Point = number[];

export interface MapNode {
  id: string;
  kind: NodeKind;
  x: number;
  y: number;
}

export interface MapLink {
  id: string;
  kind: LinkKind;
  start: string;
  end: string;
  vertices?: readonly Point[];
}

export interface ElementRef {
  type: "node" | "link";
  id: string;
}

interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export type PlacedNode = MapNode & Box;
export type PlacedLink = Pick<MapLink, "id" | "kind"> & Box & { points: Point[]; length: number };

const boxOf = ([minX = 0, minY = 0, maxX = 0, maxY = 0]: Extent): Box => ({ minX, minY, maxX, maxY });

function segmentDistance([x = 0, y = 0]: Point, [ax = 0, ay = 0]: Point, [bx = 0, by = 0]: Point): number {
  const [dx, dy] = [bx - ax, by - ay];
  const along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - ax - along * dx, y - ay - along * dy);
}

function nearest<T>(items: T[], distance: (item: T) => number, within: number): T | undefined {
  let best: T | undefined;
  for (const item of items) {
    const d = distance(item);
    if (d <= within) [best, within] = [item, d];
  }
  return best;
}

/** A network's geometry, indexed for drawing and picking. */
export class Scene {
  readonly nodes = new Map<string, PlacedNode>();
  readonly links = new Map<string, PlacedLink>();
  readonly extent: Extent = createEmpty();
  /** The median drawn length of a link, which tells how crowded the map is at a given zoom. */
  readonly spacing: number;
  private readonly nodeIndex = new RBush<PlacedNode>();
  private readonly linkIndex = new RBush<PlacedLink>();

  constructor(nodes: Iterable<MapNode>, links: Iterable<MapLink>) {
    for (const { id, kind, x, y } of nodes) {
      this.nodes.set(id, { id, kind, x, y, minX: x, minY: y, maxX: x, maxY: y });
      extend(this.extent, [x, y, x, y]);
    }
    for (const { id, kind, start, end, vertices = [] } of links) {
      const [from, to] = [this.nodes.get(start), this.nodes.get(end)];
      if (!from || !to) continue;
      const points = [[from.x, from.y], ...vertices, [to.x, to.y]];
      let length = 0;
      for (let i = 1; i < points.length; i++) {
        length += Math.hypot(points[i]![0]! - points[i - 1]![0]!, points[i]![1]! - points[i - 1]![1]!);
      }
      const extent = boundingExtent(points);
      extend(this.extent, extent);
      this.links.set(id, { id, kind, points, length, ...boxOf(extent) });
    }
    this.nodeIndex.load([...this.nodes.values()]);
    this.linkIndex.load([...this.links.values()]);
    const lengths = Float64Array.from(this.links.values(), (link) => link.length)
      .filter(Boolean)
      .sort();
    this.spacing = lengths[lengths.length >> 1] ?? Infinity;
  }

  nodesIn(extent: Extent): PlacedNode[] {
    return this.nodeIndex.search(boxOf(extent));
  }

  /** The links whose bounding boxes meet the extent. */
  linksIn(extent: Extent): PlacedLink[] {
    return this.linkIndex.search(boxOf(extent));
  }

  nodeAt([x = 0, y = 0]: Point, reach: number): PlacedNode | undefined {
    const near = this.nodesIn([x - reach, y - reach, x + reach, y + reach]);
    return nearest(near, (node) => Math.hypot(node.x - x, node.y - y), reach);
  }

  linkAt([x = 0, y = 0]: Point, reach: number): PlacedLink | undefined {
    const distance = ({ points }: PlacedLink) =>
      points.reduce(
        (least, p, i) => Math.min(least, segmentDistance([x, y], points[i - 1] ?? p, p)),
        Infinity,
      );
    return nearest(this.linksIn([x - reach, y - reach, x + reach, y + reach]), distance, reach);
  }

  /** What a pointer is on. Nodes win, but yield ground to short links when the map is crowded. */
  pick(at: Point, resolution: number): ElementRef | null {
    const node = this.nodeAt(at, Math.min(8 * resolution, Math.max(2 * resolution, this.spacing / 4)));
    if (node) return { type: "node", id: node.id };
    const link = this.linkAt(at, 7 * resolution);
    if (link) return { type: "link", id: link.id };
    const lone = this.nodeAt(at, 8 * resolution);
    return lone ? { type: "node", id: lone.id } : null;
  }

  extentOf(nodes: Iterable<string>, links: Iterable<string>): Extent {
    const extent = createEmpty();
    const boxes = [
      ...[...nodes].map((id) => this.nodes.get(id)),
      ...[...links].map((id) => this.links.get(id)),
    ];
    for (const box of boxes) if (box) extend(extent, [box.minX, box.minY, box.maxX, box.maxY]);
    return extent;
  }
}
