import { useIsFetching } from "@tanstack/react-query";
import { CloudOff, Crosshair, Image } from "lucide-react";
import { useStore } from "zustand";
import { isPassing } from "@/api/client";
import { Button } from "@/ui/Button";
import { Spinner } from "@/ui/Empty";
import { useDebounced } from "@/ui/useDebounced";
import { count } from "@/units/format";
import { useWorkspace } from "@/workspace/context";
import { BackdropLayer } from "../backdrop/BackdropLayer";
import { Basemap } from "../backdrop/Basemap";
import { useEditor } from "../context";
import { KIND_ICONS } from "../icons";
import { openDialog, setEditorState, useEditorState } from "../state";
import { useSketch } from "./sketch";

function FirstSteps() {
  return (
    <div className="first-steps floating stack">
      <h2>Draw your network</h2>
      <p className="muted">
        Place a reservoir, then click out a chain of pipes from it. Junctions appear as you go, and lengths
        follow the drawing.
      </p>
      <div className="row">
        <Button
          variant="primary"
          icon={KIND_ICONS.reservoir}
          onClick={() => setEditorState({ tool: "reservoir" })}
        >
          Place a reservoir
        </Button>
        <Button icon={Image} onClick={() => openDialog("backdrop")}>
          Trace over a plan
        </Button>
      </div>
    </div>
  );
}

/** Says when the colours are behind the drawing for long enough to mislead. */
function Behind() {
  const { network, results } = useWorkspace();
  const { pending, status, error } = useStore(useEditor().outbox.store);
  const solving = useIsFetching({ queryKey: ["analysis", network.id] }) > 0 || status === "saving";
  const slow = useDebounced(solving, 600) && solving && results !== undefined;
  if (status === "waiting") {
    return (
      <p className="map-hint row">
        <CloudOff />
        {count(pending.length, "change")} waiting to be saved, and not yet in the results.
        {error && !isPassing(error) && ` ${error.message}`}
      </p>
    );
  }
  if (!slow) return null;
  return (
    <p className="map-hint row">
      <Spinner /> Solving again…
    </p>
  );
}

export function MapOverlay() {
  const { model, network, editable } = useWorkspace();
  const hint = useSketch((state) => state.hint);
  const news = useSketch((state) => state.news);
  const aiming = useSketch((state) => state.aiming);
  const selecting = useEditorState((state) => state.tool === "select");
  return (
    <>
      <BackdropLayer />
      <Basemap />
      {editable && selecting && model.scene.nodes.size === 0 && !network.backdrop && <FirstSteps />}
      {aiming && <Crosshair className="map-aim" />}
      <div className="map-hints" aria-live="polite">
        {editable && <Behind />}
        {news && <p className="map-hint">{news}</p>}
        {hint && <p className="map-hint">{aiming ? `${hint} Enter clicks at the cross.` : hint}</p>}
      </div>
    </>
  );
}
