import { lab, quadtree } from "d3";

// Ordered so that the first few differ most, to colour-blind eyes too.
export const PALETTE = [
  "#3b6fd4", "#f08c1a", "#1fa187", "#d6455d", "#8e5bc9", "#58b8e8", "#9a6a45", "#ec7fbd", "#8fb339", "#d9b310",
  "#27457f", "#b8480f", "#176b4a", "#932a6b", "#6b7a8f", "#4fcfb4", "#a99bf0", "#f59a86",
];
const LAB = PALETTE.map((color) => lab(color));
const NEAREST = 7;

const difference = (a, b) => Math.hypot(LAB[a].l - LAB[b].l, LAB[a].a - LAB[b].a, LAB[a].b - LAB[b].b);

/** Gives each cluster its own colour while they last, and then the one least like those of the clusters around it. */
export function colorClusters(clusters, spotOf) {
  const colored = quadtree([], (entry) => entry.x, (entry) => entry.y);
  const uses = PALETTE.map(() => 0);
  clusters.forEach((cluster, rank) => {
    const { x, y } = spotOf(cluster);
    let choice = rank;
    if (rank >= PALETTE.length) {
      const around = Array.from({ length: NEAREST }, () => {
        const nearest = colored.find(x, y);
        colored.remove(nearest);
        return nearest;
      });
      colored.addAll(around);
      const merits = PALETTE.map((_, option) => Math.min(40, ...around.map((other) => difference(option, other.choice))) - uses[option]);
      choice = merits.indexOf(Math.max(...merits));
    }
    uses[choice]++;
    cluster.color = PALETTE[choice];
    colored.add({ x, y, choice });
  });
}
