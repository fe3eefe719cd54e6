import type { LinkKind, NodeKind, Point } from "@/map/scene";
import type { Model } from "@/workspace/model";
import { type Edit, freshIds } from "../edits";
import { distance, nearestOnPath } from "./geometry";
import type { Snap } from "./snap";

const PREFIXES = { junction: "J", reservoir: "R", tank: "T", pipe: "P", pump: "PU", valve: "V" };

/** Gathers the edits of one gesture. It chooses the new IDs, so that drawing goes on without the server. */
export class Plan {
  readonly edits: Edit[] = [];
  private readonly ids = new Map<string, () => string>();
  private lastCut: { pipe: string; along: number; rest: string } | undefined;

  constructor(private readonly model: Model) {}

  newId(kind: NodeKind | LinkKind): string {
    const { nodes, links } = this.model.scene;
    const taken = kind === "pipe" || kind === "pump" || kind === "valve" ? links : nodes;
    if (!this.ids.has(kind)) this.ids.set(kind, freshIds(taken.keys(), PREFIXES[kind]));
    return this.ids.get(kind)!();
  }

  addNode(kind: NodeKind, at: Point): string {
    const id = this.newId(kind);
    if (kind === "reservoir") this.edits.push({ op: "add_reservoir", id, at });
    else this.edits.push({ op: `add_${kind}`, id, at, elevation_m: this.groundAt(at) });
    return id;
  }

  /** The node at a place, made if there is none. */
  nodeAt({ at, node, pipe }: Snap): string {
    if (node !== undefined) return node;
    return pipe === undefined ? this.addNode("junction", at) : this.split(pipe, at, this.newId("junction"));
  }

  split(pipe: string, at: Point, node: string): string {
    const { along } = nearestOnPath(this.model.scene.links.get(pipe)!.points, at);
    const { lastCut } = this;
    const part = lastCut?.pipe === pipe && along > lastCut.along ? lastCut.rest : pipe;
    const rest = this.newId("pipe");
    this.edits.push({ op: "split_pipe", pipe: part, at, node, new_pipe: rest });
    this.lastCut = { pipe, along, rest };
    return node;
  }

  /** A pipe or valve starts with the size of a pipe that it joins. */
  addLink(kind: LinkKind, from: Snap, to: Snap, bends: Point[]): { id: string; end: string } {
    const [start, end] = [this.nodeAt(from), this.nodeAt(to)];
    const link = { id: this.newId(kind), start, end, bends };
    const { diameter_mm, roughness } = this.pipeAt(from) ?? this.pipeAt(to) ?? {};
    const bore = { diameter_mm: diameter_mm || undefined };
    if (kind === "pipe")
      this.edits.push({ op: "add_pipe", ...link, ...bore, roughness: roughness || undefined });
    else
      this.edits.push(kind === "pump" ? { op: "add_pump", ...link } : { op: "add_valve", ...link, ...bore });
    return link;
  }

  private pipeAt({ node, pipe }: Snap) {
    if (pipe !== undefined) return this.model.pipes.get(pipe);
    return this.model.drawing.pipes.findLast(({ start, end }) => start === node || end === node);
  }

  /** The nearest junction's elevation. At zero, a new junction on a hill would seem to have ample pressure. */
  private groundAt(at: Point): number {
    let [elevation, least] = [0, Infinity];
    for (const { id, elevation_m } of this.model.drawing.junctions) {
      const { x, y } = this.model.scene.nodes.get(id)!;
      const away = distance([x, y], at);
      if (away < least) [elevation, least] = [elevation_m, away];
    }
    return elevation;
  }
}
