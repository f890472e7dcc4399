import { element, note, swatch, userText } from "../dom.js";
import { count, percent, vertices } from "../format.js";
import { clusterName, vertexName } from "../report/parts.js";
import { saveButtons } from "../save/figure.js";
import { CanvasStage } from "./canvas-stage.js";
import { colorMenu } from "./color-menu.js";
import { FADED, paintGround, paintLeaders, paintSelection } from "./highlight.js";
import { labelElements, placeLabels } from "./labels.js";
import { legendOf } from "./legend.js";
import { mapFigure } from "./map-figure.js";
import { Painter } from "./painter.js";
import { projection } from "./projection.js";
import { buildScene } from "./scene.js";
import { WebGlStage } from "./webgl-stage.js";

// Smaller dots cannot be aimed at, so a click among them means their cluster.
const LEAST_PIXELS_TO_PICK = 2.2;

// A layout that settles within the first wait is never seen moving.
const [FIRST_DRAFT_MS, DRAFT_MS, BUSY_MS] = [400, 700, 40];

/** The map: a stage for the dots and lines, between layers for discs, the selection and names. */
export class GraphMap {
  #model;
  #ground = new Painter();
  #selection = new Painter();
  #container = element("div.layer.stage");
  #labels = element("div.layer");
  #tip = element("div.tip", { hidden: true });
  #legend = element("div.legend");
  #caption = note();
  #shown = { selection: {}, withVertices: true };
  #buttons;
  #layout;
  #stage;
  #scene;
  #view;

  /** It opens on the first of `layouts`, and `onFind` opens the search. */
  constructor(model, layouts, onFind) {
    this.#model = model;
    const button = (text, title, onclick) => element("button", { title, ariaLabel: title, onclick }, text);
    this.#buttons = new Map(layouts.map((layout) => [layout, element("button", { onclick: () => this.#choose(layout) }, layout.title)]));
    const zooms = [button("+", "Zoom in", () => this.#zoom(1.6)), button("−", "Zoom out", () => this.#zoom(1 / 1.6)), button("Fit", "Show all", () => this.#zoom(null))];
    const names = element("input", { type: "checkbox", checked: true, onchange: () => this.#showOver({ withVertices: names.checked }) });
    this.root = element(
      "figure.map",
      element(
        "div.tools",
        this.#buttons.size > 1 && element("div.buttons", [...this.#buttons.values()]),
        colorMenu(model, onFind),
        element("label", names, "Vertex names"),
        element("div.buttons.zoom", zooms),
      ),
      element("div.layers", { onmouseleave: () => (this.#tip.hidden = true) }, this.#ground.canvas, this.#container, this.#selection.canvas, this.#labels, this.#tip),
      this.#legend,
      element("figcaption", this.#caption, saveButtons(() => this.#figure())),
    );
    this.root.style.setProperty("--faded", FADED);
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
    this.#model.onLevel(() => this.#redraw());
    this.#model.onColor(() => this.#recolor());
    this.#choose([...this.#buttons.keys()][0]);
  }

  #choose(layout) {
    this.#layout = layout;
    this.root.ariaBusy = "true";
    for (const [other, button] of this.#buttons) button.ariaPressed = String(other === layout);
    if (layout.settle) layout.settling ??= this.#settle(layout);
    if (!layout.settle || layout.isSettled) this.#draw(layout);
  }

  async #settle(layout) {
    let [nextDraft, nextPause] = [performance.now() + FIRST_DRAFT_MS, 0];
    await layout.settle(async (done, updatePlaces) => {
      if (performance.now() < nextPause) return;
      if (this.#layout === layout) {
        if (performance.now() > nextDraft) {
          updatePlaces();
          this.#draw(layout);
          nextDraft = performance.now() + DRAFT_MS;
        }
        this.#caption.textContent = `Laying out the edges: ${percent(done)}`;
      }
      await new Promise((resume) => setTimeout(resume));
      nextPause = performance.now() + BUSY_MS;
    });
    layout.isSettled = true;
    if (this.#layout === layout) this.#draw(layout);
  }

  #draw(layout) {
    const isNew = this.#scene?.layout !== layout || this.#scene.xs !== layout.xs;
    this.#scene = buildScene(this.#model, layout);
    const { x, y } = this.#scene.bounds;
    this.root.style.setProperty("--shape", Math.max(0.8, Math.min(1.6, (x[1] - x[0]) / (y[1] - y[0]))));
    if (!this.#scene.isDraft) this.#caption.textContent = this.#describe();
    this.#view = null;
    this.root.ariaBusy = "true";
    this.#stage.show(this.#scene);
    if (isNew) this.#stage.reset();
  }

  #recolor() {
    // New colours are meant for the whole map, so it stops fading around the selection.
    this.#shown.selection = {};
    this.#legend.replaceChildren(...legendOf(this.#model.coloring));
    this.#redraw();
    this.root.scrollIntoView({ block: "nearest" });
  }

  #redraw() {
    if (this.#scene) this.#draw(this.#scene.layout);
  }

  #zoom(factor) {
    if (!this.#scene) return;
    if (factor) this.#stage.zoom(factor);
    else this.#stage.reset();
  }

  #describe() {
    const { data, edges, isSample } = this.#model;
    const { layout, links, lines, sizedByDegree, xs } = this.#scene;
    return [
      layout.caption,
      sizedByDegree && "Larger dots have more neighbours.",
      xs.length < data.vertexCount && `Dots are a sample of ${count(xs.length)} of the ${vertices(data.vertexCount)}: hubs, core, boundary and random members.`,
      links.length > 0 && "Lines join the most linked clusters.",
      !isSample && lines.length > 0 && edges.length < data.edgeCount && `Lines are a sample of ${count(edges.length)} of the ${count(data.edgeCount)} edges.`,
    ].filter(Boolean).join(" ");
  }

  async #figure() {
    await this.#layout.settling;
    while (!this.#view) await new Promise(requestAnimationFrame);
    return mapFigure(this.#model, this.#scene, this.#view, this.#shown, this.#describe());
  }

  /** The stage also redraws on hovering, when the other layers need not. */
  #follow(view) {
    const key = JSON.stringify(view);
    if (!this.#scene || key === this.#view?.key) return;
    this.#view = { ...projection({ ...view, growth: this.#scene.growth }), key };
    paintGround(this.#ground.begin(this.#view), this.#scene);
    this.#showOver();
    this.root.ariaBusy = String(this.#scene.isDraft || this.#scene.layout !== this.#layout);
    this.root.dataset.drawn = "true";
  }

  #showOver(change) {
    const { selection } = Object.assign(this.#shown, change);
    if (!this.#view) return;
    this.root.classList.toggle("selecting", Boolean(selection.cluster ?? selection.vertex));
    paintSelection(this.#selection.begin(this.#view), this.#scene, selection);
    const labels = this.#scene.isDraft ? { clusters: [], vertices: [] } : placeLabels(this.#model, this.#scene, this.#view, this.#shown);
    paintLeaders(this.#selection, labels);
    this.#labels.replaceChildren(...labelElements(this.#model, labels));
  }

  #reveal() {
    const { selection } = this.#model;
    this.#showOver({ selection });
    if (!this.#view) return;
    const target = this.#scene.dotOf(selection.vertex) ?? this.#scene.placeOf(selection.cluster ?? selection.vertex?.cluster);
    if (target && !this.#view.holds(this.#view.toScreen(target))) this.#stage.centerOn(target);
  }

  #pick(pixel) {
    if (!this.#view) return {};
    const { scale, dotScale, toMap } = this.#view;
    const disc = this.#scene.discAt(toMap(pixel));
    const dot = this.#scene.dotAt(toMap(pixel), disc ? 0 : 4 / scale, dotScale / scale);
    if (dot && (!disc || dot.radius * scale >= LEAST_PIXELS_TO_PICK)) return { vertex: dot.vertex };
    return disc ? { cluster: disc.cluster } : {};
  }

  #hover({ x, y }) {
    const { vertex, cluster = vertex?.cluster } = this.#pick({ x, y });
    const { coloring } = this.#model;
    this.#tip.hidden = !cluster;
    this.#container.classList.toggle("pointing", Boolean(cluster));
    if (!cluster) return;
    const title = element("b", vertex ? vertexName(vertex) : vertices(cluster.size));
    const value = vertex && coloring.textAt ? [element("div", userText(coloring.title), ": ", userText(coloring.textAt(vertex.at)))] : [];
    this.#tip.replaceChildren(title, ...value, element("div", coloring.key === "cluster" ? swatch(cluster.color) : "Cluster ", clusterName(cluster)));
    const shift = (position, room) => (position > room / 2 ? "calc(-100% - 10px)" : "14px");
    Object.assign(this.#tip.style, { left: `${x}px`, top: `${y}px`, translate: `${shift(x, this.#view.width)} ${shift(y, this.#view.height)}` });
  }
}
