import { element, figures, note, userText } from "../dom.js";
import { count, counted, decimal } from "../format.js";
import { clustersOfVertex } from "./level-controls.js";
import { clusterRow, featuresByView, subheading, vertexChips, vertexName } from "./parts.js";

function featureReasons(model, { features, cluster }) {
  const { featureNames, featureViews, vertexCount } = model.data;
  const shares = features.map(([at, inside, outside]) => ({
    view: featureViews[at],
    name: featureNames[at],
    inside: inside / cluster.size,
    outside: outside / (vertexCount - cluster.size),
  }));
  return [
    subheading("Its features that point here", "share of vertices that have it"),
    shares.length > 0 ? featuresByView(model, shares, cluster.color) : note("It has no feature that is commoner in its cluster than outside."),
  ];
}

function neighborReasons(model, { degree, counts, named }) {
  const elsewhere = counts.reduce((left, [, neighbors]) => left - neighbors, degree);
  return [
    subheading("Where its neighbours are", "neighbours"),
    degree === 0
      ? note("It has no edges.")
      : [
          counts.map(([cluster, neighbors]) => clusterRow(model, model.result.clusters[cluster], neighbors / degree, count(neighbors))),
          elsewhere > 0 && note(`${counted(elsewhere, "more is", "more are")} in other clusters.`),
          subheading(named.length < degree ? `${named.length} of its ${count(degree)} neighbours` : "Its neighbours"),
          vertexChips(model, named),
        ],
  ];
}

function ownColumns(model, { at }) {
  const filled = [model.truth, ...model.columns].filter((column) => column?.textAt(at));
  const row = (column) => element("tr", element("th", { scope: "row" }, userText(column.name)), element("td", userText(column.textAt(at))));
  return filled.length > 0 && [subheading("In the input"), element("table.cells", filled.map(row))];
}

export function vertexPanel(model, shown) {
  const { data, result } = model;

  // Strengths and reasons are known only for the result's level.
  const vertex = { ...shown, cluster: result.clusters[result.labels[shown.at]] };
  const details = model.drawn.has(vertex.at)
    ? [
        subheading("Memberships", "weight, each from 0 to 1"),
        vertex.parts.map(([cluster, weight]) => clusterRow(model, model.result.clusters[cluster], weight, decimal(weight))),
        data.views.length > 0 && featureReasons(model, vertex),
        data.edgeCount > 0 && neighborReasons(model, vertex),
      ]
    : [
        subheading("Cluster", "strength"),
        clusterRow(model, vertex.cluster, vertex.strength, decimal(vertex.strength)),
        note("This vertex is not in the sample, so the page lacks its features and neighbours. Its other clusters are in memberships.tsv."),
      ];
  return element(
    "article.vertex-panel",
    element("h3", vertexName(vertex)),
    vertex.name !== vertex.id && note("id ", userText(vertex.id)),
    vertex.id == null && note("The page has no room for its id. All are in clusters.tsv."),
    figures([
      [model.level.isResult ? "cluster" : `cluster at ${result.name}`, String(vertex.cluster.number)],
      ["strength", decimal(vertex.strength), "How clearly it belongs to its cluster, from 0 to 1."],
      ["neighbours", vertex.degree == null ? null : count(vertex.degree)],
    ]),
    details,
    clustersOfVertex(model, vertex),
    ownColumns(model, vertex),
  );
}
