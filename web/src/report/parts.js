// The pieces that the side panels share.
import { bar, element, swatch, userText, visible } from "../dom.js";
import { percent } from "../format.js";
import { byFeature } from "./colorings.js";
import { withoutColumn } from "./feature-names.js";

const MOST_EXAMPLES = 8;

export const clusterName = (cluster) => [element("span.number", String(cluster.number)), userText(cluster.name)];

export const vertexName = (vertex) => (vertex.name == null ? "An unlisted vertex" : userText(vertex.name));

/** A cluster to click, with a bar and a figure. */
export const clusterRow = (model, cluster, share, figure) =>
  element(
    "button.row.cluster",
    { title: visible(cluster.name), onclick: () => model.select({ cluster }) },
    element("span.name", swatch(cluster.color), clusterName(cluster)),
    bar(share, cluster.color),
    element("span.figure", figure),
  );

export const vertexChips = (model, positions) =>
  element(
    "div.chips",
    positions
      .map((at) => model.vertex(at))
      .map((vertex) =>
        element(
          "button.chip",
          { title: `${visible(vertex.id)}\nCluster ${vertex.cluster.number}, strength ${vertex.strength}`, onclick: () => model.select({ vertex }) },
          swatch(vertex.cluster.color),
          vertexName(vertex),
        ),
      ),
  );

/** Positions of the core members, or at another level than the result's, of those with most neighbours. */
export const examplesOf = ({ level, core, members }) =>
  level.isResult ? core : [...members].sort((a, b) => b.degree - a.degree).slice(0, MOST_EXAMPLES).map(({ at }) => at);

export const subheading = (title, hint) => element("h4", element("span", title), hint && element("small", hint));

/** Features { view, name, inside, outside } under their views, the best view first, each with a pair of bars. */
export function featuresByView(model, features, color) {
  const views = [...new Set(features.map((feature) => feature.view))];
  return views.map((view) => [
    element("h5", userText(model.data.views[view].name), element("small", "inside"), element("small", "outside")),
    features
      .filter((feature) => feature.view === view)
      .map((feature) => ({ ...feature, shade: model.shades.find((shade) => shade.view === view && shade.name === feature.name) }))
      .map(({ name, inside, outside, shade }) =>
        element(
          shade ? "button.row.feature" : "div.row.feature",
          shade ? { title: "Colour the map by it", onclick: () => model.colorBy(byFeature(model, shade)) } : {},
          element("span.name", userText(withoutColumn(model.data.views[view].name, name))),
          element("span.bars", bar(inside, color), bar(outside, "#8b95a1")),
          element("span.figure", percent(inside)),
          element("span.figure.faint", percent(outside)),
        ),
      ),
  ]);
}
