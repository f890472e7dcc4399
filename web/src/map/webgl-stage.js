import Graph from "graphology";
import Sigma from "sigma";

/** WebGL that is emulated in software, as on remote desktops, takes seconds to start and is slower than a plain canvas. */
function hasFastWebGl() {
  const gl = document.createElement("canvas").getContext("webgl2", { failIfMajorPerformanceCaveat: true });
  if (!gl) return false;
  const renderer = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  return !/swiftshader|llvmpipe|software/i.test(renderer);
}

/** Draws a scene's dots and lines with sigma.js, and pans and zooms. The constructor throws without fast WebGL. */
export class WebGlStage {
  #sigma;

  constructor(container, { onView, onClick, onHover }) {
    if (!hasFastWebGl()) throw new Error("No WebGL.");
    const attribute = (name) => ({ attribute: name });
    const sigma = new Sigma(new Graph(), container, {
      styles: {
        nodes: { x: attribute("x"), y: attribute("y"), size: attribute("size"), color: attribute("color"), depth: "nodes" },
        edges: { size: 0.001, color: attribute("color"), opacity: attribute("opacity"), depth: "edges" },
      },
      settings: {
        renderLabels: false,
        minEdgeThickness: 1,
        stagePadding: 24,
        minCameraRatio: 0.02,
        maxCameraRatio: 2,
        enableCameraRotation: false,
        gestureTarget: "shared",
        allowInvalidContainer: true,
      },
    });
    sigma.on("afterRender", () => onView(this.#view()));
    sigma.getMouseCaptor().on("click", onClick).on("mousemove", onHover);
    sigma.getTouchCaptor().on("tap", ({ touches, previousTouches }) => onClick(touches[0] ?? previousTouches[0]));
    new ResizeObserver(() => sigma.scheduleRefresh()).observe(container);
    this.#sigma = sigma;
  }

  show({ dots, lines, lineOpacity, bounds, growth }) {
    const graph = new Graph({ type: "undirected" });
    for (const { vertex, x, y, radius, color } of dots.values()) graph.addNode(vertex.at, { x, y, size: radius, color });
    for (const { source, target, color } of lines) graph.addEdge(source.vertex.at, target.vertex.at, { color, opacity: lineOpacity });
    this.#sigma.setSetting("zoomToSizeRatioFunction", (ratio) => ratio ** growth);
    this.#sigma.setCustomBBox(bounds).setGraph(graph);
  }

  zoom(factor) {
    this.#sigma.getCamera().updateState(({ ratio }) => ({ ratio: ratio / factor }));
  }

  centerOn(point) {
    this.#sigma.getCamera().setState(this.#sigma.graphToFramedGraph(point));
  }

  reset() {
    this.#sigma.getCamera().setState({ x: 0.5, y: 0.5, ratio: 1 });
  }

  #view() {
    const origin = this.#sigma.graphToViewport({ x: 0, y: 0 });
    const zoom = 1 / this.#sigma.getCamera().getState().ratio;
    return { ...this.#sigma.getDimensions(), origin, zoom, scale: this.#sigma.graphToViewport({ x: 1, y: 0 }).x - origin.x };
  }
}
