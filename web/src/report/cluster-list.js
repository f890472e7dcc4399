import { element, note, userText } from "../dom.js";
import { count } from "../format.js";
import { withoutColumn } from "./feature-names.js";
import { membersButton } from "./members.js";
import { clusterRow, examplesOf, subheading } from "./parts.js";

const FIRST_ROWS = 500;
const MOST_WITH_DETAILS = 10;

/** With few clusters there is room to show what the name leaves out: each view's best features, and a few members. */
function glimpse(model, cluster) {
  const views = [...new Set(cluster.features.map(([view]) => view))].slice(0, 2);
  const best = (view) => cluster.features.filter((feature) => feature[0] === view).slice(0, 5);
  const line = (label, names) => element("span", element("i", label, ": "), names.map((name, at) => [at > 0 && ", ", userText(name)]));
  return element(
    "span.glimpse",
    views.map((view) => line(userText(model.data.views[view].name), best(view).map(([, name]) => withoutColumn(model.data.views[view].name, name)))),
    views.length < 2 && line(cluster.level.isResult ? "core members" : "members", examplesOf(cluster).slice(0, 5).map((at) => model.nameAt(at))),
  );
}

export function clusterList(model) {
  const { filled } = model;
  const rows = (clusters) =>
    clusters.map((cluster) => {
      const row = clusterRow(model, cluster, cluster.size / filled[0].size, count(cluster.size));
      if (filled.length <= MOST_WITH_DETAILS) row.append(glimpse(model, cluster));
      return row;
    });
  const more = element("button.back", { onclick: () => more.replaceWith(...rows(filled.slice(FIRST_ROWS))) }, `Show all ${count(filled.length)}`);
  const listed = [rows(filled.slice(0, FIRST_ROWS)), filled.length > FIRST_ROWS && more];
  if (model.structure !== "none") return element("div.list", subheading("Clusters", "vertices"), listed, membersButton(model));
  return element(
    "div.list",
    subheading("Nothing to interpret"),
    note(filled.length > 1 ? "The result files give every vertex a group, as they must, but chance could have made these groups." : "All vertices are in one group."),
    filled.length > 1 && element("details", element("summary", `Show the ${count(filled.length)} groups anyway`), listed),
    membersButton(model),
  );
}
