// The map "by edges": ForceAtlas2 on the drawn edges, which knows nothing of the clusters.
import { extent, forceCollide, forceSimulation, mean, quantile, randomLcg } from "d3";
import Graph from "graphology";
import forceAtlas2 from "graphology-layout-forceatlas2";
import { layAlongWidth } from "./discs.js";
import { dotRadii } from "./dot-radii.js";
import { sketch } from "./sketch.js";

const [LEAST_ITERATIONS, MOST_ITERATIONS, VERTEX_STEPS] = [80, 400, 500_000];
const ITERATIONS_PER_SLICE = 5;
const MOST_STRETCH = 1.5;
const MOST_KEPT_APART = 1500;

/**
 * Fills in the layout's places, a slice at a time so that the page stays alive. The clusters play no part in the start, and the
 * clock none in the end, so a figure comes out the same each time. `onStep` gets the share done, and a function that updates the places.
 */
export async function placeByEdges(model, layout, shape, onStep) {
  const graph = new Graph({ type: "undirected" });
  const spread = 8 * Math.sqrt(model.drawn.size);
  sketch(model.drawn.size, model.edges, randomLcg(1)).forEach(({ x, y }, at) => graph.addNode(at, { x: spread * x, y: spread * y }));
  for (const [source, target] of model.edges) graph.addEdge(source.at, target.at);

  const settings = { ...forceAtlas2.inferSettings(graph), barnesHutOptimize: graph.order > 400, barnesHutTheta: 1.2, slowDown: 1 };
  const iterations = Math.max(LEAST_ITERATIONS, Math.min(MOST_ITERATIONS, VERTEX_STEPS / graph.order));
  const points = () => fitToScreen(graph.mapNodes((_, { x, y }) => ({ x, y })), shape);
  const store = (placed) => placed.forEach(({ x, y }, at) => ([layout.xs[at], layout.ys[at]] = [x, y]));
  for (let done = 0; done < iterations; done += ITERATIONS_PER_SLICE) {
    await onStep(done / iterations, () => store(points()));
    forceAtlas2.assign(graph, { iterations: ITERATIONS_PER_SLICE, settings });
  }

  const placed = points();
  store(placed);
  if (placed.length <= MOST_KEPT_APART) {
    const radiusAt = dotRadii(model, layout);
    forceSimulation(placed).stop().force("apart", forceCollide((_, at) => 1.25 * radiusAt(at))).tick(40);
    store(placed);
  }
}

function fitToScreen(points, shape) {
  // Stray components are drawn in to the rim, or they would leave the rest a speck.
  const [x, y] = [mean(points, (point) => point.x), mean(points, (point) => point.y)];
  const reach = quantile(points, 0.95, (point) => Math.hypot(point.x - x, point.y - y)) || 1;
  for (const point of points) {
    const distance = Math.hypot(point.x - x, point.y - y) / reach;
    const scale = (100 / reach) * (distance > 1 ? (1 + 0.15 * Math.tanh((distance - 1) / 0.15)) / distance : 1);
    [point.x, point.y] = [(point.x - x) * scale, (point.y - y) * scale];
  }

  // Such a layout has no true direction or proportions, so it may turn and stretch to fill the map.
  layAlongWidth(points);
  if (shape < 1) for (const point of points) [point.x, point.y] = [point.y, -point.x];
  const [width, height] = ["x", "y"].map((axis) => extent(points, (point) => point[axis])).map(([low, high]) => high - low || 1);
  const stretch = Math.max(1 / MOST_STRETCH, Math.min(MOST_STRETCH, (shape * height) / width));
  for (const point of points) point.x *= stretch;
  return points;
}
