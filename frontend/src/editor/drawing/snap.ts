import type { Point, Scene } from "@/map/scene";
import { nearestOnPath, rounded } from "./geometry";
import type { Pointer } from "./tool";

/** A place on the map: a node, a point on a pipe, or open ground. */
export interface Snap {
  at: Point;
  node?: string;
  pipe?: string;
}

export interface Surface {
  scene: Scene;
  resolution: number;
}

const NODE_REACH_PX = 11;
const PIPE_REACH_PX = 7;

export function snapToPipe(
  { scene, resolution }: Surface,
  { at, alt }: Pointer,
  skip?: ReadonlySet<string>,
): Snap {
  const [x = 0, y = 0] = at;
  let reach = PIPE_REACH_PX * resolution;
  let snap: Snap = { at: rounded(at, resolution) };
  for (const link of alt ? [] : scene.linksIn([x - reach, y - reach, x + reach, y + reach])) {
    const nearest = nearestOnPath(link.points, at);
    if (link.kind !== "pipe" || skip?.has(link.id) || nearest.off > reach) continue;
    [snap, reach] = [{ at: rounded(nearest.at, resolution), pipe: link.id }, nearest.off];
  }
  return snap;
}

export function snapToNode({ scene, resolution }: Surface, { at, alt }: Pointer): Snap {
  const node = alt ? undefined : scene.nodeAt(at, NODE_REACH_PX * resolution);
  return node ? { at: [node.x, node.y], node: node.id } : { at: rounded(at, resolution) };
}

export function snapToAny(surface: Surface, pointer: Pointer, skip?: ReadonlySet<string>): Snap {
  const snap = snapToNode(surface, pointer);
  return snap.node === undefined ? snapToPipe(surface, pointer, skip) : snap;
}
