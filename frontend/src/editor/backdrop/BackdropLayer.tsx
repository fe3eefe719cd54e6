import ImageLayer from "ol/layer/Image";
import Static from "ol/source/ImageStatic";
import { useEffect, useEffectEvent } from "react";
import { Z } from "@/map/NetworkMap";
import { useWorkspace } from "@/workspace/context";
import { backdropUrl } from "./setting";

export function BackdropLayer() {
  const { map, network, model } = useWorkspace();
  const { backdrop } = network;
  const url = network.backdrop_sha256 && backdropUrl(network);
  useEffect(() => {
    if (!url || !backdrop) return;
    const source = new Static({ url, imageExtent: backdrop.extent });
    const layer = new ImageLayer({
      source,
      opacity: backdrop.opacity,
      zIndex: Z.backdrop,
      className: "map-backdrop",
    });
    map.ol.addLayer(layer);
    return () => void map.ol.removeLayer(layer);
  }, [map, url, backdrop]);

  // With nothing drawn yet, the image is what there is to open on.
  const open = useEffectEvent(
    () => backdrop && model.scene.nodes.size === 0 && map.ol.getView().fit(backdrop.extent),
  );
  useEffect(() => void open(), []);
  return null;
}
