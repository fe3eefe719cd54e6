import type { Drawing } from "@/api/types";
import type { Point } from "@/map/scene";
import { pathLength } from "../drawing/geometry";

export const NODE_LISTS = ["junctions", "reservoirs", "tanks"] as const;
export const LINK_LISTS = ["pipes", "pumps", "valves"] as const;
export const NODE_RECORDS = ["positions", "node_tags", "node_descriptions"] as const;
export const LINK_RECORDS = ["vertices", "link_tags", "link_descriptions"] as const;

export type List = (typeof NODE_LISTS | typeof LINK_LISTS)[number];
export type Keyed = (typeof NODE_RECORDS | typeof LINK_RECORDS)[number] | "patterns" | "curves";
export type Element<K extends List> = Drawing[K][number];
type Link = Element<(typeof LINK_LISTS)[number]>;

/** A drawing under change. Only the parts that an edit touches are copied. */
export class Working {
  readonly rest: Drawing;
  private readonly lists = new Map<List, Map<string, unknown>>();
  private readonly records = new Map<Keyed, Map<string, unknown>>();

  constructor(drawing: Drawing) {
    this.rest = { ...drawing };
  }

  list<K extends List>(name: K): Map<string, Element<K>> {
    if (!this.lists.has(name)) this.lists.set(name, new Map(this.rest[name].map((item) => [item.id, item])));
    return this.lists.get(name) as Map<string, Element<K>>;
  }

  record<K extends Keyed>(name: K): Map<string, Drawing[K][string]> {
    if (!this.records.has(name)) this.records.set(name, new Map(Object.entries(this.rest[name])));
    return this.records.get(name) as Map<string, Drawing[K][string]>;
  }

  /** Changes the elements that exist. A key changed to undefined stays as it is. */
  patch<K extends List>(name: K, ids: Iterable<string>, change: (old: Element<K>) => Partial<Element<K>>) {
    const list = this.list(name);
    for (const id of ids) {
      const old = list.get(id);
      const given = old && Object.entries(change(old)).filter(([, value]) => value !== undefined);
      if (old && given?.length) list.set(id, { ...old, ...Object.fromEntries(given) });
    }
  }

  patchAll<K extends List>(name: K, change: (old: Element<K>) => Partial<Element<K>>) {
    this.patch(name, this.list(name).keys(), change);
  }

  patchLink(id: string, change: (old: Link) => Partial<Pick<Link, "start" | "end">>) {
    for (const name of LINK_LISTS) this.patch(name, [id], change);
  }

  path({ id, start, end }: Link): Point[] {
    const place = (node: string) => this.record("positions").get(node) ?? [0, 0];
    return [place(start), ...(this.record("vertices").get(id) ?? []), place(end)];
  }

  /** Gives the pipes that follow the drawing the length that they are drawn with. */
  measure(pipes: Iterable<string>) {
    const { metres_per_unit, units } = this.rest;
    this.patch("pipes", pipes, (pipe) => {
      if (!pipe.auto_length) return {};
      const length = pathLength(this.path(pipe), metres_per_unit) / units.length_m;
      return { length_m: Math.max(0.01, Number(length.toFixed(2))) * units.length_m };
    });
  }

  finish(): Drawing {
    const lists = [...this.lists].map(([name, list]) => [name, [...list.values()]] as const);
    const records = [...this.records].map(([name, map]) => [name, Object.fromEntries(map)] as const);
    return { ...this.rest, ...Object.fromEntries<unknown>([...lists, ...records]) };
  }
}
