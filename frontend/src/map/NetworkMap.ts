import { type Extent, getCenter, getHeight, getWidth, intersects, isEmpty } from "ol/extent";
import { defaults as defaultInteractions } from "ol/interaction/defaults";
import OlMap from "ol/Map";
import Projection from "ol/proj/Projection";
import View from "ol/View";
import { themeColour } from "@/ui/theme";
import { CanvasLayer, type Frame } from "./CanvasLayer";
import type { Look } from "./look";
import { paintNetwork, paintSelection, widths } from "./paint";
import type { Pen } from "./pen";
import { type ElementRef, Scene } from "./scene";
import { useSelection } from "./selection";

/** Layers of the map, bottom to top. A backdrop goes between the grid and the selection. */
export const Z = { grid: 0, backdrop: 10, selection: 20, network: 30, sketch: 40 };
// Pixels kept clear around a fitted network. The legend stands on the left.
const PADDING = { top: 52, right: 56, bottom: 52, left: 216 };

function paintGrid({ context, x, y, resolution, extent: [left = 0, bottom = 0, right = 0, top = 0] }: Frame) {
  const decade = 10 ** Math.floor(Math.log10(resolution * 60));
  const step = decade * ([1, 2, 5, 10].find((factor) => (factor * decade) / resolution >= 60) ?? 10);
  const [columns, rows] = [(right - left) / step, (top - bottom) / step];
  context.fillStyle = themeColour("line");
  context.globalAlpha = 0.45;
  for (let i = 0; i <= columns; i++)
    context.fillRect(Math.round(x((Math.ceil(left / step) + i) * step)), 0, 1, y(bottom));
  for (let i = 0; i <= rows; i++)
    context.fillRect(0, Math.round(y((Math.ceil(bottom / step) + i) * step)), x(right), 1);
}

/** The OpenLayers map of one network, in the file's own coordinates. */
export class NetworkMap {
  readonly ol: OlMap;
  readonly grid = new CanvasLayer(paintGrid, Z.grid, "map-grid");
  scene = new Scene([], []);
  /** Off while a drawing tool has the pointer. */
  clickSelects = true;
  private look: Look | null = null;
  private hovered: ElementRef | null = null;
  private width: ReturnType<typeof widths> = () => 2;
  /** Until the user moves the map, it keeps the whole network in view as its size changes. */
  private fitted = true;
  private readonly network = new CanvasLayer(
    (frame) => this.look && paintNetwork(this.pen(frame), this.scene, this.look, frame.extent),
    Z.network,
    "map-network",
  );
  private readonly glow = new CanvasLayer((frame) => this.paintGlow(frame), Z.selection, "map-glow");

  constructor() {
    this.ol = new OlMap({
      controls: [],
      // A hand that slips a little still clicks.
      moveTolerance: 3,
      interactions: defaultInteractions({
        altShiftDragRotate: false,
        pinchRotate: false,
        doubleClickZoom: false,
        shiftDragZoom: false,
      }),
      layers: [this.grid, this.glow, this.network],
      view: new View({
        projection: new Projection({ code: "network", units: "m" }),
        center: [500, 300],
        resolution: 2,
        minResolution: 1e-9,
        maxResolution: 1e6,
        enableRotation: false,
      }),
    });
    this.ol.on("change:size", () => this.fitted && this.fit(0));
    // A listener that returned false would keep the event from the interactions.
    this.ol.on("pointerdrag", () => void (this.fitted = false));
    this.ol.on("click", () => void (this.fitted &&= this.clickSelects));
    this.ol.getViewport()!.addEventListener("wheel", () => (this.fitted = false), { passive: true });
  }

  get resolution(): number {
    return this.ol.getView().getResolution() ?? 1;
  }

  show(scene: Scene, look: Look) {
    const first = this.look === null;
    [this.scene, this.look, this.width] = [scene, look, widths(scene, look)];
    if (first) this.fit(0);
    this.repaintNetwork();
  }

  repaintNetwork() {
    this.network.changed();
    this.glow.changed();
  }

  repaintSelection() {
    this.glow.changed();
  }

  hover(element: ElementRef | null) {
    // The two share a canvas, and a large selection is too slow to repaint at every move.
    const { nodes, links } = useSelection.getState();
    if (nodes.size + links.size > 500) element = null;
    if (element?.id === this.hovered?.id && element?.type === this.hovered?.type) return;
    this.hovered = element;
    this.glow.changed();
  }

  pick(coordinate: number[]): ElementRef | null {
    return this.scene.pick(coordinate, this.resolution);
  }

  fit(duration = 250) {
    this.moveTo(this.scene.extent, duration, this.scene.nodes.size > 1 ? 0 : 2);
    this.fitted = true;
  }

  /** Brings elements into view, with enough around them to see where they are. */
  zoomTo({ nodes = [], links = [] }: { nodes?: Iterable<string>; links?: Iterable<string> }) {
    const whole = this.resolutionFor(this.scene.extent);
    this.moveTo(this.scene.extentOf(nodes, links), 300, Math.min(whole, this.scene.spacing / 70) || 2);
    this.fitted = false;
  }

  /** Pans, without zooming, if none of an extent is in view. */
  panTo(extent: Extent) {
    const view = this.ol.getView();
    if (isEmpty(extent) || intersects(view.calculateExtent(), extent)) return;
    view.cancelAnimations();
    view.animate({ center: getCenter(extent), duration: 250 });
  }

  zoomBy(levels: number) {
    this.fitted = false;
    this.ol.getView().animate({ resolution: this.resolution / 2 ** levels, duration: 180 });
  }

  private resolutionFor(extent: Extent): number {
    const [width = 800, height = 600] = this.ol.getSize() ?? [];
    const { top, right, bottom, left } = PADDING;
    const across = getWidth(extent) / Math.max(50, width - left - right);
    return Math.max(across, getHeight(extent) / Math.max(50, height - top - bottom));
  }

  private moveTo(extent: Extent, duration: number, finest: number) {
    if (isEmpty(extent)) return;
    const resolution = Math.max(this.resolutionFor(extent), finest) || 1;
    const view = this.ol.getView();
    view.cancelAnimations();
    const [x = 0, y = 0] = getCenter(extent);
    view.animate({
      center: [x - ((PADDING.left - PADDING.right) / 2) * resolution, y],
      resolution,
      duration,
    });
  }

  private pen(frame: Frame): Pen {
    const { look } = this;
    const spacing = this.scene.spacing / frame.resolution;
    const scale = Math.max(0.4, Math.min(1.4, 0.3 * Math.log2(1 + spacing / 1.5) - 0.2));
    const [text = "", muted = "", map = "", surface = ""] = ["text", "muted", "map", "surface"].map(
      themeColour,
    );
    const isolated = look?.isolated;
    return {
      ...frame,
      spacing,
      width: (id) => this.width(id, scale),
      lit: (id) =>
        !isolated || look.links.of.get(id)?.key === isolated || look.casings.of.get(id)?.key === isolated,
      colours: { text, muted, map, surface },
    };
  }

  private paintGlow(frame: Frame) {
    const pen = this.pen(frame);
    if (this.hovered) {
      const [ids, none] = [new Set([this.hovered.id]), new Set<string>()];
      const hovered =
        this.hovered.type === "node" ? { nodes: ids, links: none } : { nodes: none, links: ids };
      paintSelection(pen, this.scene, hovered, themeColour("line-strong"));
    }
    paintSelection(pen, this.scene, useSelection.getState(), themeColour("selected"));
  }
}
