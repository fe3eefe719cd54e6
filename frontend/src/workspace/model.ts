import type { Drawing, Schemas } from "@/api/types";
import { own } from "@/criteria/records";
import { type LinkKind, type NodeKind, Scene } from "@/map/scene";

/** A drawing with its elements by ID, and its geometry. */
export interface Model {
  drawing: Drawing;
  scene: Scene;
  junctions: ReadonlyMap<string, Schemas["Junction"]>;
  reservoirs: ReadonlyMap<string, Schemas["Reservoir"]>;
  tanks: ReadonlyMap<string, Schemas["Tank"]>;
  pipes: ReadonlyMap<string, Schemas["Pipe"]>;
  pumps: ReadonlyMap<string, Schemas["Pump"]>;
  valves: ReadonlyMap<string, Schemas["Valve"]>;
}

const byId = <T extends { id: string }>(elements: T[]) =>
  new Map(elements.map((element) => [element.id, element]));

const LISTS = ["junctions", "reservoirs", "tanks", "pipes", "pumps", "valves"] as const;
type Joined = { id: string; start?: string; end?: string };

function sameShape(a: Drawing, b: Drawing): boolean {
  const alike = (some: Joined[], others: Joined[]) =>
    some.length === others.length &&
    some.every(
      ({ id, start, end }, i) => id === others[i]!.id && start === others[i]!.start && end === others[i]!.end,
    );
  return a.vertices === b.vertices && LISTS.every((list) => alike(a[list], b[list]));
}

// An edit of values leaves the positions alone, and indexing a large network again would hold it up.
const scenes = new WeakMap<Drawing["positions"], { drawing: Drawing; scene: Scene }>();

function sceneOf(drawing: Drawing): Scene {
  const known = scenes.get(drawing.positions);
  if (known && sameShape(known.drawing, drawing)) return known.scene;
  const nodes = (kind: NodeKind) =>
    drawing[`${kind}s`].map(({ id }) => {
      const [x = 0, y = 0] = own(drawing.positions, id) ?? [];
      return { id, kind, x, y };
    });
  const links = (kind: LinkKind) =>
    drawing[`${kind}s`].map(({ id, start, end }) => ({
      id,
      kind,
      start,
      end,
      vertices: own(drawing.vertices, id),
    }));
  const scene = new Scene(
    [...nodes("junction"), ...nodes("reservoir"), ...nodes("tank")],
    [...links("pipe"), ...links("pump"), ...links("valve")],
  );
  scenes.set(drawing.positions, { drawing, scene });
  return scene;
}

export function buildModel(drawing: Drawing): Model {
  return {
    drawing,
    scene: sceneOf(drawing),
    junctions: byId(drawing.junctions),
    reservoirs: byId(drawing.reservoirs),
    tanks: byId(drawing.tanks),
    pipes: byId(drawing.pipes),
    pumps: byId(drawing.pumps),
    valves: byId(drawing.valves),
  };
}

/** Whether the file has a day to simulate in which tanks fill and drain. */
export const hasWholeDay = ({ tanks, options }: Drawing): boolean =>
  tanks.length > 0 && Boolean(options.duration_s);
