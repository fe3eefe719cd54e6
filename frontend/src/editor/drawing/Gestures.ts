import type { MapBrowserEvent } from "ol";
import Interaction from "ol/interaction/Interaction";
import type { NetworkMap } from "@/map/NetworkMap";
import { setSketch, useSketch } from "./sketch";
import type { Drag, Pointer, Tool } from "./tool";

/** Hands the map's pointer and key events to the tool in use. What the tool leaves alone pans the map. */
export class Gestures extends Interaction {
  private tool: Tool = {};
  private drag: Drag | undefined;
  private dragged = false;

  constructor(private readonly network: NetworkMap) {
    super();
  }

  use(tool: Tool) {
    [this.tool, this.drag] = [tool, undefined];
    this.network.clickSelects = !tool.click;
    this.network.hover(null);
    this.showCursor();
  }

  /** Gives up the drag or the chain in progress. False when there was none. */
  cancel(): boolean {
    if (!this.drag) return this.tool.cancel?.() ?? false;
    this.drag = undefined;
    setSketch();
    return true;
  }

  back(): boolean {
    return this.drag !== undefined || (this.tool.back?.() ?? false);
  }

  /** Points at the middle of the map, for the keyboard. */
  aim(event?: KeyboardEvent): Pointer {
    const at = this.network.ol.getView().getCenter() ?? [0, 0];
    const pointer = { at, shift: event?.shiftKey ?? false, alt: event?.altKey ?? false };
    if (this.tool.click) this.tool.move?.(pointer);
    return pointer;
  }

  override handleEvent({ type, coordinate, originalEvent, dragging }: MapBrowserEvent): boolean {
    if (originalEvent instanceof KeyboardEvent) return type !== "keydown" || this.handleKey(originalEvent);
    const pointer = { at: coordinate, shift: originalEvent.shiftKey, alt: originalEvent.altKey };
    const { tool, drag } = this;
    if (type === "pointerdown") {
      [this.drag, this.dragged] = [originalEvent.button === 0 ? tool.grab?.(pointer) : undefined, false];
      return !this.drag;
    }
    if (type === "pointerdrag" && drag) {
      this.dragged = true;
      drag.move(pointer);
      return false;
    }
    if (type === "pointerup" && drag) {
      this.cancel();
      if (this.dragged && originalEvent.type !== "pointercancel") drag.drop(pointer);
    }
    if (type === "pointermove" && !dragging) {
      if (useSketch.getState().aiming) useSketch.setState({ aiming: false });
      this.showCursor(tool.move?.(pointer));
    }
    if (type === "click") tool.click?.(pointer);
    if (type === "dblclick") tool.doubleClick?.(pointer);
    if (type === "contextmenu" && tool.cancel?.()) originalEvent.preventDefault();
    return true;
  }

  private handleKey(event: KeyboardEvent): boolean {
    if (!this.tool.click) return true;
    const aiming = useSketch.getState().aiming || !this.network.ol.getViewport()!.matches(":hover");
    if (event.key === "Enter" && !aiming) this.tool.cancel?.();
    else if (event.key === "Enter") this.tool.click(this.aim(event));
    if (event.key.startsWith("Arrow") || (event.key === "Enter" && aiming))
      useSketch.setState({ aiming: true });
    return true;
  }

  private showCursor(cursor?: string | void) {
    this.network.ol.getViewport()!.style.cursor = cursor ?? (this.tool.click ? "crosshair" : "");
  }
}
