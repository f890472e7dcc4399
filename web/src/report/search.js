import { element, note, userText } from "../dom.js";
import { count, vertices } from "../format.js";
import { byFeature } from "./colorings.js";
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
  const { shades } = model;
  const { directory, vertexCount, views } = model.data;
  const holds = (text) => text.toLowerCase().includes(query.toLowerCase());
  const found = [...new Set([...findVertices(directory.names, query), ...findVertices(directory.ids, query)])];
  const isExact = (at) => [directory.ids[at], directory.names[at]].includes(query);
  found.sort((a, b) => isExact(b) - isExact(a));
  const features = findVertices(shades.map((shade) => shade.title), query).map((at) => shades[at]);
  const featureChip = (shade) => element("button.chip.shade", { onclick: () => model.colorBy(byFeature(model, shade)) }, userText(shade.title));
  const featureCount = views.reduce((total, view) => total + view.features, 0);
  const clusters = model.filled.filter((cluster) => String(cluster.number) === query || holds(cluster.name) || cluster.features.some(([, name]) => holds(name)));
  const tally = (all) => (all.length > MOST_SHOWN ? `first ${MOST_SHOWN} of ${count(all.length)}` : count(all.length));
  return element(
    "div.results",
    found.length > 0 && [subheading("Vertices", tally(found)), vertexChips(model, found.slice(0, MOST_SHOWN))],
    features.length > 0 && [subheading("Features to colour the map by", tally(features)), element("div.chips", features.slice(0, MOST_SHOWN).map(featureChip))],
    clusters.length > 0 && [
      subheading("Clusters with such a name or feature", tally(clusters)),
      clusters.slice(0, MOST_SHOWN).map((cluster) => clusterRow(model, cluster, cluster.size / model.filled[0].size, count(cluster.size))),
    ],
    found.length + features.length + clusters.length === 0 && note("Nothing matches."),
    shades.length < featureCount && note(`This page has room for ${count(shades.length)} of the ${count(featureCount)} features: those that describe clusters, then the commonest.`),
    directory.ids.length < vertexCount && note(`This page lists ${count(directory.ids.length)} of the ${vertices(vertexCount)}. All are in clusters.tsv.`),
  );
}
