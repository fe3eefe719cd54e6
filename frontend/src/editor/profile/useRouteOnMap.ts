import { useEffect } from "react";
import type { Schemas } from "@/api/types";
import { CanvasLayer, type Frame } from "@/map/CanvasLayer";
import { Z } from "@/map/NetworkMap";
import { themeColour, useTheme } from "@/ui/theme";
import { useWorkspace } from "@/workspace/context";

/** Lays a band under the links that a profile follows. */
export function useRouteOnMap(stations: Schemas["Station"][]) {
  const { map, model } = useWorkspace();
  const { dark } = useTheme();
  useEffect(() => {
    const paint = ({ context, x, y }: Frame) => {
      Object.assign(context, { strokeStyle: themeColour("accent"), globalAlpha: 0.3, lineWidth: 15 });
      context.lineJoin = context.lineCap = "round";
      for (const { link } of stations) {
        const points = model.scene.links.get(link ?? "")?.points ?? [];
        points.forEach(([px = 0, py = 0], index) => context[index ? "lineTo" : "moveTo"](x(px), y(py)));
      }
      context.stroke();
    };
    const layer = new CanvasLayer(paint, Z.selection - 1, "map-route");
    map.ol.addLayer(layer);
    return () => void map.ol.removeLayer(layer);
  }, [map, model, stations, dark]);
}
