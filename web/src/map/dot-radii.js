import { extent, max, median, quadtree, range } from "d3";

const PROBES = 200;
const MOST_INDEXED = 20_000;

/** A hub has this many times the usual number of neighbours. */
export const HUB_RATIO = 1.7;

// A mesh of nearest neighbours has a few such hubs by chance, so it takes many, or a greater one, to size the dots.
const LEAST_SHARE_OF_HUBS = 0.01;
const GREAT_HUB_RATIO = 2.5;
const RATIO_OF_LARGEST_DOT = 6;

// Dots of a pixel or two must overlap, or the white between them pales their colours.
const [RADIUS_PER_SPACING, RADIUS_PER_SPACING_IN_CLOUD] = [0.48, 1.5];

/** The usual distance from a vertex to the nearest other. */
function spacing({ xs, ys }, placed) {
  // A part of the vertices lies further apart by the root of the stride.
  const stride = Math.ceil(placed.length / MOST_INDEXED);
  const part = placed.filter((_, rank) => rank % stride === 0);
  const finder = quadtree(
    part,
    (at) => xs[at],
    (at) => ys[at],
  );
  const gaps = part
    .filter((_, rank) => rank % Math.ceil(part.length / PROBES) === 0)
    .map((at) => {
      const nearest = finder.remove(at).find(xs[at], ys[at]);
      finder.add(at);
      return Math.hypot(xs[nearest] - xs[at], ys[nearest] - ys[at]);
    });
  return (median(gaps) ?? 0) / Math.sqrt(stride);
}

function hasHubs({ degrees, usualDegree }) {
  const hubs = degrees.filter((degree) => degree >= HUB_RATIO * usualDegree);
  return hubs.length >= LEAST_SHARE_OF_HUBS * degrees.length || max(hubs) >= GREAT_HUB_RATIO * usualDegree;
}

/** The radius of each vertex's dot in a layout without discs. Hubs are larger; where there are none, the dots nearly touch. */
export function dotRadii(model, layout) {
  const placed = range(layout.xs.length).filter((at) => !Number.isNaN(layout.xs[at]));
  const side =
    max(
      [layout.xs, layout.ys].map((axis) => extent(axis)),
      ([low, high]) => high - low,
    ) || 1;
  const usual = side * Math.min(0.008, 0.13 / Math.sqrt(placed.length));
  const isCloud = layout.xs.length > model.drawn.size;
  if (!isCloud && hasHubs(model)) {
    const degreeOfLargest = Math.max(max(model.degrees), RATIO_OF_LARGEST_DOT * model.usualDegree);
    return (at) => usual * (0.7 + 1.5 * Math.sqrt(model.degrees[at] / degreeOfLargest));
  }

  const touching = (isCloud ? RADIUS_PER_SPACING_IN_CLOUD : RADIUS_PER_SPACING) * spacing(layout, placed);
  const radius = Math.max(usual, Math.min(side / 80, touching));
  return () => radius;
}
