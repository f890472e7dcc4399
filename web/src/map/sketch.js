// A first sketch of the layout by edges, from the distances to a few pivots (Brandes and Pich's pivot MDS). Forces that
// start from it need few steps, and leave no folds in a mesh such as a tissue's.
import { greatest, mean, range, sum } from "d3";

const PIVOTS = 24;
const POWER_STEPS = 60;

/** The vertices that `source` reaches, nearest first. It writes their hops into `hops`, where -1 is unreached. */
function reach(neighbors, source, hops) {
  const reached = [source];
  hops[source] = 0;
  for (const vertex of reached) {
    for (const neighbor of neighbors[vertex]) {
      if (hops[neighbor] >= 0) continue;
      hops[neighbor] = hops[vertex] + 1;
      reached.push(neighbor);
    }
  }
  return reached;
}

function dot(a, b) {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}

function leadingDirection(gram, across, random) {
  let direction = gram.map(() => random() - 0.5);
  for (let step = 0; step < POWER_STEPS; step++) {
    const product = gram.map((row) => dot(row, direction));
    const overlap = across ? dot(product, across) : 0;
    const rest = product.map((value, at) => value - overlap * (across?.[at] ?? 0));
    const length = Math.hypot(...rest) || 1;
    direction = rest.map((value) => value / length);
  }
  return direction;
}

/** Two coordinates for the members of one component, each with a spread of 1. */
function unfold(neighbors, members, random) {
  const columns = range(PIVOTS).map(() => {
    const hops = new Int32Array(neighbors.length).fill(-1);
    reach(neighbors, members[Math.floor(random() * members.length)], hops);
    const squares = Float64Array.from(members, (vertex) => hops[vertex] ** 2);
    const middle = mean(squares);
    return squares.map((square) => square - middle);
  });
  members.forEach((_, row) => {
    const middle = mean(columns, (column) => column[row]);
    for (const column of columns) column[row] -= middle;
  });
  const gram = columns.map((a) => columns.map((b) => dot(a, b)));
  const first = leadingDirection(gram, null, random);
  return [first, leadingDirection(gram, first, random)].map((direction) => {
    const axis = members.map((_, row) => sum(columns, (column, pivot) => column[row] * direction[pivot]));
    const spread = Math.sqrt(dot(axis, axis) / axis.length) || 1;
    return axis.map((value) => value / spread);
  });
}

/** A point for each vertex, within a few units of the origin: the largest component unfolded, and the others around it. */
export function sketch(count, edges, random) {
  const neighbors = range(count).map(() => []);
  for (const [source, target] of edges) {
    neighbors[source.at].push(target.at);
    neighbors[target.at].push(source.at);
  }
  const hops = new Int32Array(count).fill(-1);
  const components = range(count).flatMap((vertex) => (hops[vertex] < 0 ? [reach(neighbors, vertex, hops)] : []));
  const largest = greatest(components, (members) => members.length);
  const points = new Array(count);
  const jitter = () => 0.1 * (random() - 0.5);
  components.forEach((members, number) => {
    const [xs, ys] = members.length > 20 || members === largest ? unfold(neighbors, members, random) : [[], []];
    const size = Math.sqrt(members.length / largest.length);
    const distance = members === largest ? 0 : 2.5 + 2 * size;
    const [x, y] = [distance * Math.cos(2.4 * number), distance * Math.sin(2.4 * number)];
    members.forEach(
      (vertex, row) =>
        (points[vertex] = { x: x + size * (xs[row] ?? 0) + jitter(), y: y + size * (ys[row] ?? 0) + jitter() }),
    );
  });
  return points;
}
