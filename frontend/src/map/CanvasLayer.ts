import type { Extent } from "ol/extent";
import Layer from "ol/layer/Layer";
import type { FrameState } from "ol/Map";
import ViewHint from "ol/ViewHint";

export interface Frame {
  context: CanvasRenderingContext2D;
  x: (x: number) => number;
  y: (y: number) => number;
  resolution: number;
  extent: Extent;
}

// Drawn beyond each edge, so that a pan shows network and not blank canvas.
const MARGIN_PX = 200;
const FRAME_BUDGET_MS = 8;

/**
 * A layer painted by a function. When painting is too slow to keep up with a pan or zoom, the last
 * picture is moved and scaled in its place until the view comes to rest.
 */
export class CanvasLayer extends Layer {
  private readonly canvas = document.createElement("canvas");
  private painted: { x: number; y: number; resolution: number; key: string; ms: number } | null = null;

  constructor(
    private readonly paint: (frame: Frame) => void,
    zIndex: number,
    className: string,
  ) {
    super({ zIndex, render: (state) => this.frame(state) });
    this.canvas.className = `map-canvas ${className}`;
  }

  private frame({ viewState, viewHints, size, pixelRatio }: FrameState): HTMLElement {
    const { canvas, painted } = this;
    const { resolution } = viewState;
    const [cx = 0, cy = 0] = viewState.center;
    const moving = viewHints[ViewHint.ANIMATING] || viewHints[ViewHint.INTERACTING];
    const key = [size, pixelRatio, this.getRevision()].join();
    const still = painted?.x === cx && painted.y === cy && painted.resolution === resolution;
    if (painted?.key === key && (still || (moving && painted.ms > FRAME_BUDGET_MS))) {
      const [dx, dy] = [(painted.x - cx) / resolution, (cy - painted.y) / resolution];
      canvas.style.transform = `translate(${dx}px, ${dy}px) scale(${painted.resolution / resolution})`;
      return canvas;
    }

    const started = performance.now();
    const [width = 0, height = 0] = size.map((side) => side + 2 * MARGIN_PX);
    const [columns, rows] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
    if (canvas.width !== columns || canvas.height !== rows)
      Object.assign(canvas, { width: columns, height: rows });
    const corner = `${-MARGIN_PX}px`;
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px`, left: corner, top: corner });
    canvas.style.transform = "";
    const context = canvas.getContext("2d")!;
    context.reset();
    context.scale(pixelRatio, pixelRatio);
    const [left, top] = [cx - (width * resolution) / 2, cy + (height * resolution) / 2];
    this.paint({
      context,
      resolution,
      x: (x) => (x - left) / resolution,
      y: (y) => (top - y) / resolution,
      extent: [left, top - height * resolution, left + width * resolution, top],
    });
    this.painted = { x: cx, y: cy, resolution, key, ms: performance.now() - started };
    return canvas;
  }
}
