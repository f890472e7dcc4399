import { bar, element, figures, note, swatch, userText } from "../dom.js";
import { count, decimal } from "../format.js";
import { percentsOf } from "../shares.js";
import { relatives } from "./level-controls.js";
import { membersButton } from "./members.js";
import { clusterName, clusterRow, examplesOf, featuresByView, subheading, vertexChips } from "./parts.js";
import { doubt } from "./verdict.js";

function trueLabels({ labels, labelled, color }) {
  const rest = labels.reduce((left, label) => left - label.count, labelled);
  const parts = [...labels.map((label) => [userText(label.name), label.count]), ...(rest > 0 ? [[element("i", "others"), rest]] : [])];
  const percents = percentsOf(parts.map(([, size]) => size));
  return parts.map(([name, size], at) =>
    element("div.row.truth", element("span.name", name), parts.length > 1 ? bar(size / labelled, color) : element("span"), element("span.figure", percents[at])),
  );
}

export function clusterPanel(model, cluster) {
  const { data } = model;
  const features = cluster.features.map(([view, name, inside, outside]) => ({ view, name, inside, outside }));
  const mostEdges = cluster.links[0]?.[1];
  return element(
    "article.cluster-panel",
    element("h3", swatch(cluster.color), clusterName(cluster)),
    doubt(model) && element("p.warning", doubt(model)),
    figures([
      ["vertices", count(cluster.size)],
      ["conductance", decimal(cluster.conductance), "How much of its edge weight leaves it: 0 is sealed off, 1 has no edge inside."],
      ["mean strength", decimal(cluster.strength), "How clearly its members belong, from 0 to 1."],
      ["stability", decimal(cluster.stability), "How well the other runs found the same cluster, from 0 to 1."],
    ]),
    membersButton(model, cluster),
    relatives(model, cluster),
    data.views.length > 0 && [
      subheading("Distinctive features", "share of vertices that have it"),
      features.length > 0 ? featuresByView(model, features, cluster.color) : note("No feature is clearly commoner here than elsewhere."),
    ],
    cluster.core.length > 0 && [subheading("Core members", "belong most clearly"), vertexChips(model, cluster.core)],
    !cluster.level.isResult && cluster.members.length > 0 && [subheading("Members", "well connected"), vertexChips(model, examplesOf(cluster))],
    cluster.boundary.length > 0 && [subheading("Boundary members", "belong least clearly"), vertexChips(model, cluster.boundary)],
    data.edgeCount > 0 && [
      subheading("Neighbouring clusters", "edges"),
      cluster.links.map(([other, edges]) => clusterRow(model, cluster.level.clusters[other], edges / mostEdges, count(edges))),
      cluster.links.length === 0 && note("No edge leaves this cluster."),
    ],
    cluster.labels.length > 0 && [subheading("True labels", "share of its members' labels"), trueLabels(cluster)],
  );
}
