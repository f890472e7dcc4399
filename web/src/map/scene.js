// What is to be drawn, in map units and free of any renderer: dots, lines, discs, and where the names go.
import { extent, max, range, sum } from "d3";
import { dotRadii } from "./dot-radii.js";
import { clusterPlaces } from "./places.js";

const BETWEEN_CLUSTERS = "#7d8896";

// More edges than this only fog the discs that they cross.
const MOST_EDGES_AMONG_DISCS = 6000;

// Outside discs, dots grow by the root of the zoom, so that zooming in parts those that overlap.
const GROWTH_OF_LOOSE_DOTS = 0.5;
const GROWTH_IN_CLOUD = 0.7;

function bounds({ xs, ys }, discs, margin) {
  const along = (values, axis) => {
    const [low, high] = discs.length > 0 ? extent(discs.flatMap((disc) => [disc[axis] - disc.radius, disc[axis] + disc.radius])) : extent(values);
    return [low - margin, high + margin];
  };
  return { x: along(xs, "x"), y: along(ys, "y") };
}

/** The more ink the lines take, the fainter they are. */
function lineOpacity(edges, { x, y }) {
  const length = sum(edges, ({ source, target }) => Math.hypot(source.x - target.x, source.y - target.y)) / Math.max(x[1] - x[0], y[1] - y[0]);
  return Math.max(0.03, Math.min(0.45, 7 / length ** 0.65));
}

function seatRadii(model) {
  const mostNeighbors = max(model.drawn.values(), (vertex) => vertex.degree) || 1;
  const smallest = model.drawn.size > 1000 ? 0.6 : 0.45;
  return (at) => smallest + (0.85 - smallest) * Math.sqrt(model.degrees[at] / mostNeighbors);
}

/** The position of the dot nearest to a point, among those whose rim is within reach of it; else -1. */
function nearest({ xs, ys }, { x, y }, reachAt) {
  let [found, least] = [-1, Infinity];
  for (let at = 0; at < xs.length; at++) {
    const square = (xs[at] - x) ** 2 + (ys[at] - y) ** 2;
    if (square < least && square <= reachAt(at) ** 2) [found, least] = [at, square];
  }
  return found;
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

export function buildScene(model, layout) {
  const { xs, ys, hasDiscs } = layout;
  const { coloring, degrees } = model;
  const { palette } = coloring;
  const isDraft = Boolean(layout.settle && !layout.isSettled);
  const radiusAt = hasDiscs ? seatRadii(model) : dotRadii(model, layout);
  const pointAt = (at) => ({ x: xs[at], y: ys[at] });
  const isPlaced = (at) => at < xs.length && !Number.isNaN(xs[at]);
  const dotFor = (at) => ({ ...pointAt(at), vertex: model.vertex(at), radius: radiusAt(at), color: palette[coloring.indexAt(at)] });
  const tint = (cluster) => (coloring.key === "cluster" ? cluster.color : BETWEEN_CLUSTERS);

  // Past the sample, the dots are too many for the stage. On it, blank dots lie below the others, and hubs on top.
  const isCloud = xs.length > model.drawn.size;
  const staged = isCloud ? [] : range(xs.length).filter(isPlaced);
  staged.sort((a, b) => (coloring.indexAt(a) > 0) - (coloring.indexAt(b) > 0) || degrees[a] - degrees[b]);
  const dots = new Map(staged.map((at) => [model.vertex(at), dotFor(at)]));

  const edges = (isDraft ? [] : model.edges).filter((ends) => ends.every((end) => dots.has(end))).map(([source, target]) => ({
    source: dots.get(source),
    target: dots.get(target),
    color: source.cluster === target.cluster ? tint(source.cluster) : BETWEEN_CLUSTERS,
  }));
  const summarised = hasDiscs && (model.isSample || edges.length > MOST_EDGES_AMONG_DISCS);
  const discs = hasDiscs ? model.filled.map((cluster) => ({ ...cluster.disc, cluster })) : [];
  const places = hasDiscs || isDraft ? discs : clusterPlaces(model, layout);
  const [leastRadius, mostRadius] = extent(range(model.drawn.size), radiusAt);
  const frame = bounds(layout, discs, mostRadius);
  let byDegree;
  return {
    layout,
    coloring,
    xs,
    ys,
    isCloud,
    isDraft,
    dots,
    edges,
    lines: summarised ? [] : edges,
    lineOpacity: lineOpacity(edges, frame),
    discs,
    links: summarised ? clusterLinks(model) : [],
    places,
    bounds: frame,
    growth: hasDiscs ? 1 : isCloud ? GROWTH_IN_CLOUD : GROWTH_OF_LOOSE_DOTS,
    sizedByDegree: !hasDiscs && leastRadius < mostRadius,
    tint,
    pointAt,
    radiusAt,
    byDegree: () => (byDegree ??= range(degrees.length).filter(isPlaced).sort((a, b) => degrees[b] - degrees[a])),
    neighborsOf({ at, named = [] }) {
      const linked = model.edges.flatMap(([source, target]) => (source.at === at ? target.at : target.at === at ? source.at : []));
      return [...new Set([...linked, ...named])];
    },
    dotOf: (vertex) => (vertex && isPlaced(vertex.at) ? dotFor(vertex.at) : null),
    placeOf: (cluster) => places.find((place) => place.cluster === cluster),
    dotAt(point, reach, shrinking) {
      const at = nearest(layout, point, (other) => reach + shrinking * radiusAt(other));
      return at < 0 ? null : dotFor(at);
    },
    discAt: ({ x, y }) => discs.find((disc) => Math.hypot(disc.x - x, disc.y - y) <= disc.radius + 0.3),
  };
}
