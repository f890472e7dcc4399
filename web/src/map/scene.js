// What is to be drawn, in map units and free of any renderer: dots, lines, discs, and where the names go.
import { extent, max, median, quadtree } from "d3";

const BETWEEN_CLUSTERS = "#7d8896";

// More edges than this only fog the discs that they cross.
const MOST_EDGES_AMONG_DISCS = 6000;

function bounds(circles) {
  const along = (axis) => extent(circles.flatMap((circle) => [circle[axis] - circle.radius, circle[axis] + circle.radius]));
  return { x: along("x"), y: along("y") };
}

/** The strongest links of the cluster graph. They stand in for edges that are not drawn. */
function clusterLinks(model) {
  const links = new Map();
  for (const cluster of model.filled) {
    for (const [number, edges] of cluster.links.slice(0, model.filled.length > 12 ? 2 : 8)) {
      links.set([cluster.number, number].sort().join(), { clusters: [cluster, model.clusters[number]], edges });
    }
  }
  const most = max(links.values(), (link) => link.edges);
  return [...links.values()].map((link) => ({ ...link, share: Math.sqrt(link.edges / most) }));
}

export function buildScene(model, byCluster) {
  const mostNeighbors = max(model.drawn.values(), (vertex) => vertex.degree) || 1;
  const smallest = model.drawn.size > 1000 ? 0.6 : 0.45;
  const dots = new Map();
  for (const vertex of model.drawn.values()) {
    const radius = smallest + (0.85 - smallest) * Math.sqrt(vertex.degree / mostNeighbors);
    dots.set(vertex, { ...(byCluster ? vertex.seat : vertex.spot), vertex, radius, color: vertex.cluster.color });
  }

  const edges = model.edges.map(([source, target]) => ({
    source: dots.get(source),
    target: dots.get(target),
    color: source.cluster === target.cluster ? source.cluster.color : BETWEEN_CLUSTERS,
  }));
  const summarised = byCluster && (model.isSample || edges.length > MOST_EDGES_AMONG_DISCS);
  const middle = (cluster, axis) => median(cluster.members, (vertex) => vertex.spot[axis]);
  const places = model.filled.map((cluster) =>
    byCluster ? { ...cluster.disc, cluster } : { x: middle(cluster, "x"), y: middle(cluster, "y"), radius: cluster.disc.radius, cluster },
  );
  const discs = byCluster ? places : [];
  const finder = quadtree([...dots.values()], (dot) => dot.x, (dot) => dot.y);
  return {
    dots,
    edges,
    lines: summarised ? [] : edges,
    lineOpacity: Math.max(0.035, Math.min(0.4, (byCluster ? 7 : 14) / Math.sqrt(edges.length))),
    discs,
    links: summarised ? clusterLinks(model) : [],
    places,
    bounds: bounds([...discs, ...dots.values()]),
    dotAt: ({ x, y }, reach) => finder.find(x, y, reach),
    discAt: ({ x, y }) => discs.find((disc) => Math.hypot(disc.x - x, disc.y - y) <= disc.radius + 0.3),
  };
}
