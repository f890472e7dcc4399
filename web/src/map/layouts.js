// The ways to place the vertices. A layout has a `title`, a `caption`, and `xs` and `ys` by position in the directory, with NaN
// for no place. The input's own have a `kind`. One that takes time has `settle(onStep)`, which fills in the places.
import { mean } from "d3";
import { visible } from "../dom.js";
import { vertices } from "../format.js";
import { unpack } from "../report/packed.js";
import { placeDiscs } from "./discs.js";
import { placeByEdges } from "./forces.js";

// Edges this long, beside the distance of any two vertices, show that positions were dealt at random.
const LENGTH_OF_RANDOM_EDGES = 0.85;

// Below this modularity, the clusters are visibly mixed on a map of the edges.
const MODULARITY_OF_MIXED_CLUSTERS = 0.3;

function ownPositions({ kind, source, x, y }) {
  const axis = (packed) => Float32Array.from(unpack(packed), (step) => (step === 0 ? NaN : step / 100));
  const [xs, ys] = [axis(x), axis(y)];
  const unplaced = xs.reduce((total, value) => total + Number.isNaN(value), 0);
  const caption = `Placed by the input's ${visible(source)}.${unplaced > 0 ? ` Not shown: ${vertices(unplaced)} without a position.` : ""}`;
  return { title: kind === "globe" ? "Geography" : "Positions", kind, caption, xs, ys };
}

function byEdges(model, shape) {
  const areMixed =
    model.structure !== "none" && model.filled.length > 1 && model.data.modularity < MODULARITY_OF_MIXED_CLUSTERS;
  const layout = {
    title: "By edges",
    get caption() {
      const mixing =
        areMixed && model.level.isResult ? " Many edges run between the clusters, so their colours mix." : "";
      return `Placed by the edges alone, so linked vertices lie close.${mixing}`;
    },
    xs: new Float32Array(model.drawn.size),
    ys: new Float32Array(model.drawn.size),
    settle: (onStep) => placeByEdges(model, layout, shape, onStep),
  };
  return layout;
}

/** Each level has discs of its own, which are placed when it is first shown in them. */
function byCluster(model, shape) {
  const seatsByLevel = new Map();
  const seats = () => {
    if (!seatsByLevel.has(model.level)) {
      placeDiscs(model, shape);
      const along = (axis) => Float32Array.from(model.drawn.values(), (vertex) => vertex.seat[axis]);
      seatsByLevel.set(model.level, { xs: along("x"), ys: along("y") });
    }
    return seatsByLevel.get(model.level);
  };

  // The colours are chosen by the result's discs.
  seats();
  return {
    title: "By cluster",
    hasDiscs: true,
    get caption() {
      const seating = model.level.isResult ? ", with its clearest members in the middle" : "";
      return `Each disc is a cluster${seating}. The discs are always drawn apart, so the gaps are no evidence.`;
    },
    get xs() {
      return seats().xs;
    },
    get ys() {
      return seats().ys;
    },
  };
}

/** Gephi and others store random positions for a graph that was never laid out. */
function looksRandom({ kind, xs, ys }, { edges }) {
  const distance = (a, b) => Math.hypot(xs[a.at] - xs[b.at], ys[a.at] - ys[b.at]);
  const anyTwo = mean(edges, ([source], at) => distance(source, edges[(at + (edges.length >> 1)) % edges.length][1]));
  return kind === "plane" && mean(edges, (ends) => distance(...ends)) > LENGTH_OF_RANDOM_EDGES * anyTwo;
}

/** Where a cluster lies when the page opens, as far as that is known before any layout has settled. */
export function openingSpot([{ kind, xs, ys }], cluster) {
  if (!kind) return cluster.disc;
  const middle = (axis) => mean(cluster.members, ({ at }) => axis[at]) ?? 0;
  return { x: middle(xs), y: middle(ys) };
}

/** The page opens on the first, so those that the data made come before the discs. `shape` is the map's width over its height. */
export function layoutsOf(model, shape) {
  const own = model.data.positions.map(ownPositions);
  const random = own.filter((layout) => looksRandom(layout, model));
  return [
    ...own.filter((layout) => !random.includes(layout)),
    model.edges.length > 0 && byEdges(model, shape),
    ...random,
    byCluster(model, shape),
  ].filter(Boolean);
}
