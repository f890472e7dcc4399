// The map "by edges": ForceAtlas2 on the drawn edges, which knows nothing of the clusters.
import { mean, quantile, randomLcg } from "d3";
import Graph from "graphology";
import forceAtlas2 from "graphology-layout-forceatlas2";

const ITERATIONS = 300;
const ITERATIONS_PER_SLICE = 10;
const MOST_SECONDS = 8;

/** Sets each drawn vertex's `spot`, a slice at a time so that the page stays alive. It starts at random, so that the clusters cannot shape it. */
export async function placeByEdges(model, radius, onProgress) {
  const graph = new Graph({ type: "undirected" });
  const random = randomLcg(1);
  const side = 20 * Math.sqrt(model.drawn.size);
  for (const at of model.drawn.keys()) graph.addNode(at, { x: side * (random() - 0.5), y: side * (random() - 0.5) });
  for (const [source, target] of model.edges) graph.addEdge(source.at, target.at);

  const settings = { ...forceAtlas2.inferSettings(graph), barnesHutOptimize: graph.order > 600, barnesHutTheta: 1.2, slowDown: 1 };
  const started = performance.now();
  for (let slices = 0, done = 0; done < 1; slices++) {
    onProgress(done);
    await new Promise((resume) => setTimeout(resume));
    forceAtlas2.assign(graph, { iterations: ITERATIONS_PER_SLICE, settings });
    done = Math.max(((slices + 1) * ITERATIONS_PER_SLICE) / ITERATIONS, (performance.now() - started) / 1000 / MOST_SECONDS);
  }

  // Stray components are drawn in to the rim, or they would leave the rest a speck.
  const points = graph.mapNodes((_, point) => point);
  const [x, y] = [mean(points, (point) => point.x), mean(points, (point) => point.y)];
  const reach = quantile(points, 0.95, (point) => Math.hypot(point.x - x, point.y - y)) || 1;
  for (const vertex of model.drawn.values()) {
    const point = graph.getNodeAttributes(vertex.at);
    const distance = Math.hypot(point.x - x, point.y - y) / reach;
    const scale = (radius / reach) * (distance > 1 ? (1 + 0.15 * Math.tanh((distance - 1) / 0.15)) / distance : 1);
    vertex.spot = { x: (point.x - x) * scale, y: (point.y - y) * scale };
  }
}
