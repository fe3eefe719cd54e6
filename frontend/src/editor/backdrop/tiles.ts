import TileLayer from "ol/layer/Tile";
import { get as getProjection, type ProjectionLike } from "ol/proj";
import { register } from "ol/proj/proj4";
import XYZ from "ol/source/XYZ";
import View from "ol/View";
import proj4 from "proj4";
import { type NetworkMap, Z } from "@/map/NetworkMap";

function reproject({ ol }: NetworkMap, projection: ProjectionLike) {
  const old = ol.getView();
  const [minResolution, maxResolution] = [old.getMinResolution(), old.getMaxResolution()];
  const place = { center: old.getCenter(), resolution: old.getResolution() };
  ol.setView(
    new View({ projection, ...place, minResolution, maxResolution, enableRotation: false, multiWorld: true }),
  );
}

/** Shows web tiles behind the network, which keeps its own coordinates. Returns the way to take them off. */
export function showTiles(map: NetworkMap, definition: string, url: string, onError: () => void): () => void {
  // The definition is its own code. Under an EPSG code, OpenLayers would use one of its own for some systems.
  const code = `network ${definition}`;
  proj4.defs(code, definition);
  register(proj4);
  const plain = map.ol.getView().getProjection();
  const source = new XYZ({ url, maxZoom: 19 });
  const layer = new TileLayer({ source, zIndex: Z.backdrop - 1, className: "map-basemap" });
  source.once("tileloaderror", onError);
  reproject(map, getProjection(code)!);
  map.ol.addLayer(layer);
  map.grid.setVisible(false);
  return () => {
    map.ol.removeLayer(layer);
    map.grid.setVisible(true);
    reproject(map, plain);
  };
}
