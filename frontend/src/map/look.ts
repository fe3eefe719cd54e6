/** One entry of the legend. A node class with a `mark` is drawn as a triangle at any zoom. */
export interface LegendClass {
  key: string;
  label: string;
  colour: string;
  line?: "dashed" | "dotted";
  /** Drawn with cross ticks, so that the class does not rest on colour alone. */
  ticked?: boolean;
  mark?: "down" | "up";
  /** Listed even when nothing is in it. */
  always?: boolean;
}

export interface Classes {
  classes: LegendClass[];
  /** The class of each element that has one. */
  of: ReadonlyMap<string, LegendClass>;
}

/** How the map shows a network: everything but its geometry. */
export interface Look {
  links: Classes;
  nodes: Classes;
  /** Bands drawn under pipes, for what the criteria say about them. */
  casings: Classes;
  /** Junctions that draw a fire flow. */
  fires: ReadonlySet<string>;
  diameterMm: (link: string) => number | undefined;
  /** Positive from start to end. */
  flow: (link: string) => number | undefined;
  linkLabel: (link: string) => string;
  nodeLabel: (node: string) => string;
  /** The key of the legend class that is shown alone. */
  isolated: string | null;
}

export const NO_CLASSES: Classes = { classes: [], of: new Map() };

export function classify(
  classes: LegendClass[],
  ids: Iterable<string>,
  keyOf: (id: string) => string | undefined,
): Classes {
  const byKey = new Map<string | undefined, LegendClass>(classes.map((entry) => [entry.key, entry]));
  const of = new Map<string, LegendClass>();
  for (const id of ids) {
    const entry = byKey.get(keyOf(id));
    if (entry) of.set(id, entry);
  }
  return { classes, of };
}
