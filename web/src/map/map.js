import { element, note, swatch, userText } from "../dom.js";
import { count, percent, vertices } from "../format.js";
import { clusterName } from "../report/parts.js";
import { CanvasStage } from "./canvas-stage.js";
import { placeByEdges } from "./forces.js";
import { paintGround, paintSelection } from "./highlight.js";
import { clusterLabels } from "./labels.js";
import { Painter } from "./painter.js";
import { projection } from "./projection.js";
import { buildScene } from "./scene.js";
import { WebGlStage } from "./webgl-stage.js";

// Smaller dots cannot be aimed at, so a click among them means their cluster.
const LEAST_PIXELS_TO_PICK = 2.2;

/** The map: a stage for the dots and lines, between layers for discs, the selection and names. */
export class GraphMap {
  #model;
  #ground = new Painter();
  #selection = new Painter();
  #container = element("div.layer.stage");
  #labels = element("div.layer");
  #tip = element("div.tip", { hidden: true });
  #caption = note();
  #layouts;
  #stage;
  #scene;
  #view;
  #byEdgesReady;

  constructor(model) {
    this.#model = model;
    const button = (text, title, onclick) => element("button", { title, ariaLabel: title, onclick }, text);
    this.#layouts = [element("button", { onclick: () => this.#show(true) }, "By cluster"), element("button", { onclick: () => this.#showByEdges() }, "By edges")];
    const zooms = [button("+", "Zoom in", () => this.#stage.zoom(1.6)), button("−", "Zoom out", () => this.#stage.zoom(1 / 1.6)), button("Fit", "Show all", () => this.#stage.reset())];
    this.root = element(
      "figure.map",
      element("div.layers", { onmouseleave: () => (this.#tip.hidden = true) }, this.#ground.canvas, this.#container, this.#selection.canvas, this.#labels, this.#tip),
      element("figcaption", model.edges.length > 0 && element("div.buttons", this.#layouts), this.#caption, element("div.buttons", zooms)),
    );
  }

  /** Call once the root is in the document, and so has a size. */
  start() {
    const handlers = {
      onView: (view) => this.#follow(view),
      onClick: (point) => this.#model.select(this.#pick(point)),
      onHover: (point) => this.#hover(point),
    };
    try {
      this.#stage = new WebGlStage(this.#container, handlers);
    } catch {
      this.#stage = new CanvasStage(this.#container, handlers);
    }
    this.root.dataset.stage = this.#stage instanceof WebGlStage ? "webgl" : "canvas";
    this.#model.onSelect(() => this.#reveal());
    this.#show(true);
  }

  #show(byCluster) {
    this.#layouts.forEach((button, at) => (button.ariaPressed = String(byCluster === (at === 0))));
    this.#scene = buildScene(this.#model, byCluster);
    this.#caption.textContent = this.#describe(byCluster);
    this.#view = null;
    this.#stage.show(this.#scene);
  }

  async #showByEdges() {
    const radius = 1.7 * Math.sqrt(this.#model.drawn.size);
    this.#byEdgesReady ??= placeByEdges(this.#model, radius, (done) => (this.#caption.textContent = `Laying out the edges: ${percent(done)}`));
    await this.#byEdgesReady;
    this.#show(false);
  }

  #describe(byCluster) {
    const { data, drawn, edges, isSample } = this.#model;
    return [
      byCluster ? "Each disc is a cluster, with its clearest members in the middle." : "Placed by the edges alone: colours separate only where the edges agree with the clusters.",
      isSample && `Dots are a sample of ${count(drawn.size)} of the ${vertices(data.vertexCount)}: core, boundary and random members.`,
      this.#scene.links.length > 0 && "Lines join the most linked clusters.",
      !isSample && edges.length < data.edgeCount && `The page holds a random ${count(edges.length)} of the ${count(data.edgeCount)} edges.`,
    ].filter(Boolean).join(" ");
  }

  /** The stage also redraws on hovering, when the other layers need not. */
  #follow(view) {
    const key = JSON.stringify(view);
    if (!this.#scene || key === this.#view?.key) return;
    this.#view = { ...projection(view), key };
    paintGround(this.#ground.begin(this.#view), this.#scene);
    this.#paintSelection();
  }

  #paintSelection() {
    const { cluster, vertex } = this.#model.selection;
    this.root.classList.toggle("selecting", Boolean(cluster ?? vertex));
    paintSelection(this.#selection.begin(this.#view), this.#scene, this.#model);
    this.#labels.replaceChildren(...clusterLabels(this.#model, this.#scene, this.#view));
  }

  #reveal() {
    if (!this.#view) return;
    const { cluster, vertex } = this.#model.selection;
    const target = this.#scene.dots.get(vertex) ?? this.#scene.places.find((place) => place.cluster === (cluster ?? vertex?.cluster));
    this.#paintSelection();
    if (target && !this.#view.holds(this.#view.toScreen(target))) this.#stage.centerOn(target);
  }

  #pick(pixel) {
    if (!this.#view) return {};
    const { scale, toMap } = this.#view;
    const disc = this.#scene.discAt(toMap(pixel));
    const dot = this.#scene.dotAt(toMap(pixel), disc ? 0.75 : Math.max(1, 5 / scale));
    if (dot && (!disc || dot.radius * scale >= LEAST_PIXELS_TO_PICK)) return { vertex: dot.vertex };
    return disc ? { cluster: disc.cluster } : {};
  }

  #hover({ x, y }) {
    const { vertex, cluster = vertex?.cluster } = this.#pick({ x, y });
    this.#tip.hidden = !cluster;
    this.#container.classList.toggle("pointing", Boolean(cluster));
    if (!cluster) return;
    const title = element("b", vertex ? userText(vertex.id) : vertices(cluster.size));
    this.#tip.replaceChildren(title, element("div", swatch(cluster.color), clusterName(cluster)));
    const shift = (position, room) => (position > room / 2 ? "calc(-100% - 10px)" : "14px");
    Object.assign(this.#tip.style, { left: `${x}px`, top: `${y}px`, translate: `${shift(x, this.#view.width)} ${shift(y, this.#view.height)}` });
  }
}
