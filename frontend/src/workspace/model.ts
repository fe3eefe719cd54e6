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

export function buildModel(drawing: Drawing): Model {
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
  return {
    drawing,
    scene: new Scene(
      [...nodes("junction"), ...nodes("reservoir"), ...nodes("tank")],
      [...links("pipe"), ...links("pump"), ...links("valve")],
    ),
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
