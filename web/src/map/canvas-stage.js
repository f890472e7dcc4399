import { pointer, select, zoom, zoomIdentity } from "d3";
import { paintStage } from "./highlight.js";
import { Painter } from "./painter.js";
import { projection } from "./projection.js";

const PADDING = 24;

/** What WebGlStage does, on a plain canvas, for browsers without fast WebGL. */
export class CanvasStage {
  #painter = new Painter();
  #zoom = zoom().scaleExtent([0.5, 50]);
  #transform = zoomIdentity;
  #container;
  #onView;
  #scene;
  #frame;

  constructor(container, { onView, onClick, onHover }) {
    container.replaceChildren(this.#painter.canvas);
    this.#container = select(container);
    this.#onView = onView;
    const at = (handler) => (event) => handler({ x: pointer(event)[0], y: pointer(event)[1] });

    // A bare wheel scrolls the page.
    this.#zoom.filter((event) => (event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button));
    this.#zoom.wheelDelta((event) => -Math.sign(event.deltaY) * Math.min(0.5, Math.abs(event.deltaY) / 50));
    this.#zoom.on("zoom", ({ transform }) => this.#schedule(transform));
    this.#container.call(this.#zoom).on("click", at(onClick)).on("mousemove", at(onHover));
    new ResizeObserver(() => this.#schedule(this.#transform)).observe(container);
  }

  show(scene) {
    this.#scene = scene;
    this.#schedule(this.#transform);
  }

  zoom(factor) {
    this.#zoom.scaleBy(this.#container, factor);
  }

  centerOn(point) {
    const { x, y } = projection(this.#view(zoomIdentity)).toScreen(point);
    this.#zoom.translateTo(this.#container, x, y);
  }

  reset() {
    this.#zoom.transform(this.#container, zoomIdentity);
  }

  #view(transform) {
    const { clientWidth: width, clientHeight: height } = this.#container.node();
    const { x: [left, right], y: [bottom, top] } = this.#scene.bounds;
    const fit = Math.max(1e-3, Math.min((width - 2 * PADDING) / (right - left), (height - 2 * PADDING) / (top - bottom)));
    const [x, y] = transform.apply([(width - fit * (left + right)) / 2, (height + fit * (bottom + top)) / 2]);
    return { width, height, origin: { x, y }, scale: fit * transform.k, zoom: transform.k, growth: this.#scene.growth };
  }

  #schedule(transform) {
    this.#transform = transform;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      if (!this.#scene) return;
      const view = this.#view(transform);
      paintStage(this.#painter.begin(projection(view)), this.#scene, 1 / devicePixelRatio);
      this.#onView(view);
    });
  }
}
