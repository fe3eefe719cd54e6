import "ol/ol.css";
import "./map.css";
import { Minus, Plus, Scan } from "lucide-react";
import { unByKey } from "ol/Observable";
import { useDeferredValue, useEffect, useLayoutEffect, useMemo, useRef } from "react";
import { select, toggleSelected, useSelection } from "@/map/selection";
import { IconButton } from "@/ui/Button";
import { useTheme } from "@/ui/theme";
import { useWorkspace } from "../context";
import { extensions } from "../extensions";
import { setView, useView } from "../view";
import { lookOf } from "./colourings";
import { HoverCard } from "./HoverCard";
import { Legend } from "./Legend";
import { Showing } from "./Showing";

function useClickSelection() {
  const { map, editable } = useWorkspace();
  useEffect(() => {
    const key = map.ol.on("click", ({ coordinate, originalEvent: { shiftKey, ctrlKey, metaKey } }) => {
      if (!map.clickSelects) return;
      const element = map.pick(coordinate);
      const adding = shiftKey || ctrlKey || metaKey;
      if (element) {
        if (adding) toggleSelected(element);
        else select({ [element.type === "node" ? "nodes" : "links"]: [element.id] });
        setView({ panelTab: "selection" });
      } else if (!adding) {
        select();
        if (useView.getState().panelTab === "selection")
          setView({ panelTab: editable ? "criteria" : "runs" });
      }
    });
    return () => unByKey(key);
  }, [map, editable]);
  useEffect(() => useSelection.subscribe(() => map.repaintSelection()), [map]);
}

export function MapPane() {
  const { map, model, results, criteria: latest, units, editable, baseJob } = useWorkspace();
  // The results follow the criteria a step behind. Keeping in step with them saves a second painting.
  const criteria = useDeferredValue(latest);
  const target = useRef<HTMLDivElement>(null);
  const colouring = useView((view) => view.colouring);
  const isolated = useView((view) => view.isolated);
  const { dark } = useTheme();
  const look = useMemo(
    () => lookOf({ model, results, criteria, units, editable, baseJob }, colouring, dark),
    [model, results, criteria, units, editable, baseJob, colouring, dark],
  );

  useLayoutEffect(() => {
    map.ol.setTarget(target.current ?? undefined);
    // A canvas does not redraw its text when the font arrives.
    void document.fonts.ready.then(() => map.repaintNetwork());
    return () => map.ol.setTarget(undefined);
  }, [map]);
  useEffect(() => map.show(model.scene, { ...look, isolated }), [map, model, look, isolated]);
  useEffect(() => map.grid.changed(), [map, dark]);
  useClickSelection();

  return (
    <div className="map-pane">
      <div
        ref={target}
        className="map"
        tabIndex={0}
        // A shortcut pressed after a click would otherwise bring up the focus ring.
        onPointerDown={({ currentTarget }) => currentTarget.toggleAttribute("data-clicked", true)}
        onBlur={({ currentTarget }) => currentTarget.toggleAttribute("data-clicked", false)}
        role="application"
        aria-label="Network map. Arrow keys pan; plus and minus zoom."
      />
      <Showing />
      {model.pipes.size > 0 && <Legend look={look} />}
      <div className="map-zoom floating">
        <IconButton label="Zoom in" icon={Plus} onClick={() => map.zoomBy(1)} />
        <IconButton label="Zoom out" icon={Minus} onClick={() => map.zoomBy(-1)} />
        <IconButton label="Show the whole network" icon={Scan} onClick={() => map.fit()} />
      </div>
      {extensions.MapOverlay && <extensions.MapOverlay />}
      <HoverCard />
    </div>
  );
}
