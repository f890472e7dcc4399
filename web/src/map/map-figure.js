// The map as a figure to save: what the screen shows, at one size whatever the screen's.
import { count, counted } from "../format.js";
import { otherLevel } from "../report/level-controls.js";
import { doubt, headline } from "../report/verdict.js";
import { svgElement, svgText } from "../save/svg.js";
import { FADED, paintGround, paintLeaders, paintSelection, paintStage } from "./highlight.js";
import { LINE_HEIGHT, placeLabels } from "./labels.js";
import { projection } from "./projection.js";
import { SvgPainter } from "./svg-painter.js";

const [WIDTH, TALLEST] = [872, 900];
const MARGIN = 40;
const MOST_IN_LEGEND = 40;

/** The part of the screen's view that has something in it, enlarged to the figure's size. */
function figureView({ bounds }, view) {
  const [from, to] = [
    view.toScreen({ x: bounds.x[0], y: bounds.y[1] }),
    view.toScreen({ x: bounds.x[1], y: bounds.y[0] }),
  ];
  const [left, top] = [Math.max(0, from.x - MARGIN), Math.max(0, from.y - MARGIN / 2)];
  const width = Math.max(MARGIN, Math.min(view.width, to.x + MARGIN) - left);
  const height = Math.max(MARGIN, Math.min(view.height, to.y + MARGIN / 2) - top);
  const factor = Math.min(WIDTH / width, TALLEST / height);
  const origin = {
    x: (view.origin.x - left) * factor + (WIDTH - width * factor) / 2,
    y: (view.origin.y - top) * factor,
  };
  return projection({ ...view, width: WIDTH, height: height * factor, origin, scale: view.scale * factor });
}

function labelShapes(scene, { clusters, vertices }) {
  const middle = { "text-anchor": "middle" };

  // The halo is a text of its own, since not every drawing program knows paint-order.
  const halo = {
    ...middle,
    fill: "#fff",
    stroke: "#fff",
    "stroke-width": 3,
    "stroke-linejoin": "round",
    "stroke-opacity": 0.85,
  };
  return [
    ...[halo, middle].flatMap((style) => vertices.map(({ text, x, y }) => svgText(text, x, y + 4, 11, style))),
    ...clusters.map(({ cluster, lines, faded, x, y, width, height }) => {
      const stroke = scene.coloring.key === "cluster" ? cluster.color : "#a9b2bd";
      return svgElement(
        "g",
        { opacity: faded ? 0.5 : 1 },
        svgElement("rect", {
          x: x - width / 2,
          y: y - height / 2,
          width,
          height,
          rx: 4,
          fill: "#fff",
          "fill-opacity": 0.92,
          stroke,
          "stroke-width": 1.5,
        }),
        lines.map((line, at) =>
          svgText(line, x, y + 4 + LINE_HEIGHT * (at - (lines.length - 1) / 2), 12, { ...middle, "font-weight": 700 }),
        ),
      );
    }),
  ];
}

function clusterLegend(model, scene, view) {
  const seen = new Set(
    model.labels.subarray(0, scene.xs.length).filter((_, at) => view.holds(view.toScreen(scene.pointAt(at)))),
  );
  const clusters = model.filled.filter((cluster) => seen.has(cluster.number));
  const entries = clusters
    .slice(0, MOST_IN_LEGEND)
    .map(({ number, name, size, color }) => ({ color, text: `${number} · ${name} (${count(size)})` }));
  if (entries.length < clusters.length)
    entries.push({ color: "none", text: `and ${counted(clusters.length - entries.length, "smaller cluster")}` });
  return { title: "Cluster (vertices)", entries };
}

/** `shown` is the map's { selection, withVertices }. */
export function mapFigure(model, scene, screenView, shown, caption) {
  const view = figureView(scene, screenView);
  const { cluster, vertex } = shown.selection;
  const [below, above] = [new SvgPainter(view, (cluster ?? vertex) ? FADED : 1), new SvgPainter(view)];
  paintGround(below, scene);
  paintStage(below, scene, 0.8);
  paintSelection(above, scene, shown.selection);
  const labels = placeLabels(model, scene, view, shown);
  paintLeaders(above, labels);
  const { width, height } = view;
  return {
    name: `${model.data.source} map by ${scene.coloring.title}`,
    title: headline(model),
    caption: [doubt(model), otherLevel(model), caption].filter(Boolean).join(" "),
    picture: svgElement("svg", { width, height }, below.group, above.group, labelShapes(scene, labels)),
    width,
    height,
    legend: scene.coloring.key === "cluster" ? clusterLegend(model, scene, view) : scene.coloring,
  };
}
