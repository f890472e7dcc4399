// Where a cluster's name belongs on a map that the data made: where its members are thickest among the others.
import { extent, greatest, max, sum } from "d3";

const MOST_WITNESSES = 2500;
const CANDIDATES = 24;
const MOST_CLUSTERS = 300;

// A name on one spot of a cluster that is strewn among the others would claim what the map does not show.
const LEAST_PURITY = 0.35;

const thinned = (items, most) => items.filter((_, at) => at % Math.ceil(items.length / most) === 0);

/** The member that a cluster is named after, if any. Such a name would mislead if it pointed at another. */
function namesakeOf(cluster, members) {
  return members.find(({ name }) => `${cluster.name} and `.startsWith(`around ${name} and `));
}

/** { x, y, cluster } for each cluster that has a spot of its own. The layout keeps them, since a change of colours needs them again. */
export function clusterPlaces(model, layout) {
  layout.placesByLevel ??= new Map();
  if (!layout.placesByLevel.has(model.level)) layout.placesByLevel.set(model.level, findPlaces(model, layout));
  return layout.placesByLevel.get(model.level);
}

function findPlaces(model, { xs, ys }) {
  const isPlaced = ({ at }) => !Number.isNaN(xs[at]);
  const all = [...model.drawn.values()].filter(isPlaced);
  const witnesses = thinned(all, MOST_WITNESSES);
  const side =
    max(
      [xs, ys].map((axis) => extent(all, ({ at }) => axis[at])),
      ([low, high]) => high - low,
    ) || 1;
  return model.filled.slice(0, MOST_CLUSTERS).flatMap((cluster) => {
    const members = cluster.members.filter(isPlaced);
    const share = members.length / all.length;
    const reach = side * Math.max(0.1 * Math.sqrt(share), 0.4 / Math.sqrt(witnesses.length));
    const spots = thinned(members, CANDIDATES).map(({ at }) => {
      let [own, total] = [0, 1e-9];
      for (const other of witnesses) {
        const square = ((xs[other.at] - xs[at]) ** 2 + (ys[other.at] - ys[at]) ** 2) / reach ** 2;
        if (square > 9 || (other.at === at && members.length > 1)) continue;
        const weight = Math.exp(-square / 2);
        total += weight;
        if (other.cluster === cluster) own += weight;
      }
      return { x: xs[at], y: ys[at], own, total };
    });
    const purity = sum(spots, (spot) => spot.own) / sum(spots, (spot) => spot.total);
    if (!(purity >= Math.min(0.9, share + LEAST_PURITY))) return [];
    const namesake = namesakeOf(cluster, members);
    if (namesake) return { x: xs[namesake.at], y: ys[namesake.at], cluster };
    const { x, y } = greatest(spots, ({ own, total }) => (own * own) / total);
    return { x, y, cluster };
  });
}
