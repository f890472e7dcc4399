import { element, note } from "../dom.js";
import { count, vertices } from "../format.js";
import { clusterRow, subheading, vertexChips } from "./parts.js";

const MOST_SHOWN = 40;

/** Positions of the ids that hold the query: the very id first, then those that differ in case, start with it, or contain it. */
function findVertices(ids, query) {
  const folded = query.toLowerCase();
  const tiers = [[], [], [], []];
  ids.forEach((id, at) => {
    const start = id.toLowerCase().indexOf(folded);
    if (start >= 0) tiers[id === query ? 0 : id.length === query.length ? 1 : start === 0 ? 2 : 3].push(at);
  });
  return tiers.flat();
}

export function searchResults(model, query) {
  const { directory, vertexCount } = model.data;
  const holds = (text) => text.toLowerCase().includes(query.toLowerCase());
  const found = findVertices(directory.ids, query);
  const clusters = model.filled.filter((cluster) => String(cluster.number) === query || holds(cluster.name) || cluster.features.some(([, name]) => holds(name)));
  const tally = (all) => (all.length > MOST_SHOWN ? `first ${MOST_SHOWN} of ${count(all.length)}` : count(all.length));
  return element(
    "div.results",
    found.length > 0 && [subheading("Vertices", tally(found)), vertexChips(model, found.slice(0, MOST_SHOWN))],
    clusters.length > 0 && [
      subheading("Clusters with such a name or feature", tally(clusters)),
      clusters.slice(0, MOST_SHOWN).map((cluster) => clusterRow(model, cluster, cluster.size / model.filled[0].size, count(cluster.size))),
    ],
    found.length + clusters.length === 0 && note("Nothing matches."),
    directory.ids.length < vertexCount && note(`This page lists ${count(directory.ids.length)} of the ${vertices(vertexCount)}. All are in clusters.tsv.`),
  );
}
