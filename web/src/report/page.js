import { element, note, userText, visible } from "../dom.js";
import { count, counted, percent, vertices } from "../format.js";
import { colorClusters } from "../map/colors.js";
import { colorFamilies } from "../map/family-colors.js";
import { layoutsOf, openingSpot } from "../map/layouts.js";
import { GraphMap } from "../map/map.js";
import { clusterList } from "./cluster-list.js";
import { clusterPanel } from "./cluster-panel.js";
import { evidenceCards } from "./evidence.js";
import { levelButtons } from "./level-controls.js";
import { Model } from "./model.js";
import { nestingCard } from "./nesting.js";
import { readingSection } from "./reading.js";
import { searchResults } from "./search.js";
import { truthCards } from "./truth.js";
import { headline, verdict } from "./verdict.js";
import { vertexPanel } from "./vertex-panel.js";

function heading(model) {
  const { data, filled, clusters } = model;
  const features = data.views.reduce((total, view) => total + view.features, 0);
  const facts = [
    vertices(data.vertexCount),
    counted(data.edgeCount, "edge"),
    features > 0 ? `${counted(features, "feature")} in ${counted(data.views.length, "view")}` : "no features",
    data.overlapping > 0 && model.structure !== "none" && `${percent(data.overlapping / data.vertexCount)} of vertices in several clusters`,
    clusters.length > filled.length && `${count(clusters.length - filled.length)} of ${count(clusters.length)} clusters left empty`,
  ];
  return element(
    "header",
    element("h1", visible(headline(model))),
    note(facts.filter(Boolean).join(" · ")),
    verdict(model),
  );
}

function sidePanel(model) {
  const body = element("div.panel");
  let list = clusterList(model);
  const search = element("input", { type: "search", placeholder: "Search vertices, clusters, features", ariaLabel: "Search", spellcheck: false });
  const back = element("button.back", { onclick: () => model.select({}) }, "← All clusters");
  let listScroll = 0;
  const show = (...content) => {
    if (list.isConnected) listScroll = body.scrollTop;
    body.replaceChildren(...content);
    body.scrollTop = list.isConnected ? listScroll : 0;
  };
  const showSelection = () => {
    const { cluster, vertex } = model.selection;
    if (vertex) show(back, vertexPanel(model, vertex));
    else if (cluster) show(back, clusterPanel(model, cluster));
    else show(list);
  };

  search.oninput = () => (search.value.trim() ? show(searchResults(model, search.value.trim())) : showSelection());
  search.onkeydown = (event) => event.key === "Enter" && search.value.trim() && body.querySelector("button")?.click();
  addEventListener("keydown", (event) => event.key === "Escape" && model.select({}));
  model.onLevel(() => {
    list = clusterList(model);
    listScroll = 0;
  });
  model.onSelect(() => {
    search.value = "";
    showSelection();
  });
  showSelection();
  return element("aside", levelButtons(model), search, body);
}

function footer({ data }) {
  const more = data.inputCount - data.inputs.length;
  return element(
    "footer",
    note(
      `gccfp ${data.version}, method ${data.method}, seed ${data.seed}, fitted in ${data.seconds.toFixed(data.seconds < 10 ? 2 : 0)} s.`,
      data.inputs.length > 0 && [" Input: ", data.inputs.map((name, at) => [at > 0 && ", ", userText(name)]), more > 0 && ` and ${count(more)} more`, "."],
      data.columns.length > 0 && " This page holds the input's columns, used or not, so share it as you would the data.",
    ),
  );
}

export function showReport(data) {
  const model = new Model(data);
  const shape = innerWidth < 600 ? 0.9 : 1.6;
  const layouts = layoutsOf(model, shape);
  colorClusters(model.filled, (cluster) => openingSpot(layouts, cluster));
  colorFamilies(model);
  document.title = `${visible(headline(model))} · gccfp`;

  const side = sidePanel(model);
  const map = new GraphMap(model, layouts, () => side.querySelector("input").focus());
  document.body.append(
    element(
      "main",
      element("div.first-screen", heading(model), element("div.explorer", map.root, side)),
      model.levels.length > 1 && [element("h2", "Clusters within clusters"), element("div.cards", nestingCard(model))],
      element("h2", "Whether to believe it"),
      element("div.cards", evidenceCards(model)),
      data.runs.length < 2 && note("This was a single run. Add --runs 5 to see whether other random starts find the same clusters."),
      data.truth && [element("h2", "Against the true labels"), element("div.cards", truthCards(model))],
      readingSection(model),
    ),
    footer(model),
  );
  map.start();
  document.body.dataset.ready = "true";
}
