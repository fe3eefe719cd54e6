import type { MapBrowserEvent } from "ol";
import { unByKey } from "ol/Observable";
import { Fragment, useEffect, useState } from "react";
import type { ElementRef } from "@/map/scene";
import { useWorkspace } from "../context";
import { describe } from "./describe";

const ROOM = { x: 260, y: 220 };

/** The numbers of the element under the pointer. */
export function HoverCard() {
  const workspace = useWorkspace();
  const { map } = workspace;
  const [hover, setHover] = useState<{ element: ElementRef; pixel: number[] } | null>(null);

  useEffect(() => {
    const viewport = map.ol.getViewport()!;
    const point = (event?: MapBrowserEvent) => {
      const element = event && !event.dragging && map.clickSelects ? map.pick(event.coordinate) : null;
      map.hover(element);
      viewport.classList.toggle("over-element", element !== null);
      setHover(element && event ? { element, pixel: event.pixel } : null);
    };
    const leave = () => point();
    const keys = [map.ol.on("pointermove", point), map.ol.on("movestart", leave)];
    viewport.addEventListener("pointerleave", leave);
    return () => {
      unByKey(keys);
      viewport.removeEventListener("pointerleave", leave);
    };
  }, [map]);

  const card = hover && describe(workspace, hover.element);
  if (!card) return null;
  const [x = 0, y = 0] = hover.pixel;
  const [width = 0, height = 0] = map.ol.getSize() ?? [];
  const style = {
    ...(x + ROOM.x < width ? { left: x + 16 } : { right: width - x + 16 }),
    ...(y + ROOM.y < height || y < height / 2 ? { top: y + 12 } : { bottom: height - y + 12 }),
  };
  return (
    <div className="hover-card floating stack tight" role="tooltip" style={style}>
      <div className="row spread">
        <strong className="clip">{card.title}</strong>
        <span className="hint">{card.status}</span>
      </div>
      <dl className="facts">
        {card.facts.map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
    </div>
  );
}
