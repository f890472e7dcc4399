// The cards under "Whether to believe it". Each is left out when the fit has nothing to show for it.
import * as Plot from "@observablehq/plot";
import { bin, max, mean, min, range } from "d3";
import { ACCENT, MUTED, card, chart, heatMap, roomFor, shadeLegend, shorten } from "../charts.js";
import { figures, isolated, note } from "../dom.js";
import { count, counted, decimal, percent } from "../format.js";
import { percentsOf } from "../shares.js";

const measured = (points) => points.filter(([, score]) => score != null).sort(([a], [b]) => a - b);

function fit({ data, percents }) {
  const strengths = Array.from(percents, (hundredths) => hundredths / 100);
  const bins = bin().domain([0, 1]).thresholds(range(1, 20).map((step) => step / 20))(strengths);
  return card(
    "How well the clusters fit",
    "Measured without labels. Modularity near 0 means that the edges ignore the clusters. Low strengths mark doubtful vertices.",
    figures([
      ["modularity", decimal(data.modularity), "The share of edge weight inside clusters, less what chance would put there."],
      ["mean conductance", decimal(data.conductance), "How much of a cluster's edge weight leaves it; lower is better."],
      ["feature variance explained", percent(data.varianceExplained), "Sparse features such as words give a few percent even for good clusters."],
    ]),
    bins.filter((step) => step.length > 0).length > 1 && chart({
      height: 145,
      marginBottom: 34,
      x: { label: "strength of membership", domain: [0, 1] },
      y: { label: strengths.length < data.vertexCount ? "sampled vertices" : "vertices", tickFormat: "~s", ticks: 3, grid: true },
      marks: [Plot.rectY(bins, { x1: "x0", x2: "x1", y: "length", fill: ACCENT, inset: 0.5 })],
    }),
  );
}

/** A label-free score against a setting, with the chosen setting marked. */
const choice = (points, chosen, x, height = 200) =>
  chart({
    height,
    marginLeft: 48,
    marginBottom: 34,
    x,
    y: { label: "score (higher is better)", ticks: 4, grid: true, nice: true },
    marks: [
      Plot.ruleX([chosen], { stroke: ACCENT, strokeDasharray: "3 3" }),
      Plot.line(points, { stroke: MUTED }),
      Plot.dot(points, { fill: ACCENT, r: 3, title: ([setting, score]) => `${setting}: ${decimal(score, 4)}` }),
    ],
  });

function graphShare({ data: { tuning } }) {
  if (!tuning) return null;
  const tried = measured(tuning.balances);
  const [ofGraph, ofFeatures] = percentsOf([tuning.graphShare, 1 - tuning.graphShare]);
  return card(
    "Graph or features",
    `How much the edges counted against the features.${tried.length > 1 ? " Each dot is a balance that was tried." : ""}`,
    figures([
      ["the graph's share", ofGraph],
      ["the features' share", ofFeatures],
    ]),
    tried.length > 1 && choice(tried, tuning.graphShare, { label: "the graph's share", domain: [0, 1], tickFormat: "%", ticks: 5, inset: 6 }, 160),
  );
}

/** One bar alone would compare nothing, and the verdict names its column. */
function columnWeights({ data: { tuning } }) {
  if (!tuning || tuning.columnCount - tuning.columnsLeftAside < 2) return null;
  const { columns: shown, columnCount, columnsLeftAside } = tuning;
  const names = shown.map(({ name }) => isolated(shorten(name, 32)));
  const place = { x: "weight", y: (_, at) => at };
  return card(
    "Which columns mattered",
    [
      "The weight of each column, or view of features, in the clusters.",
      shown.length < columnCount && ` These are the weightiest ${shown.length} of ${count(columnCount)} (${count(columnsLeftAside)} left aside); run.json has all.`,
    ],
    chart({
      height: 8 + 22 * shown.length,
      marginTop: 4,
      marginBottom: 4,
      marginLeft: roomFor(names),
      marginRight: 36,
      x: { axis: null, domain: [0, shown[0].weight] },
      y: { type: "band", tickFormat: (at) => names[at], tickSize: 0, label: null },
      marks: [
        Plot.barX(shown, { ...place, fill: ACCENT, title: ({ name }) => isolated(name) }),
        Plot.text(shown, { ...place, text: ({ weight }) => (weight === 0 ? "left aside" : decimal(weight)), textAnchor: "start", dx: 4 }),
      ],
    }),
  );
}

/** Views of one table often differ only at their ends. */
function shortenInside(name) {
  const characters = [...name];
  return characters.length > 20 ? `${characters.slice(0, 5).join("")}…${characters.slice(-14).join("")}` : name;
}

function crossView({ data: { tuning } }) {
  if (!(tuning?.crossView.length > 1)) return null;
  const shown = tuning.viewWeights.slice(0, 1 + max(tuning.crossView, ([from, to]) => Math.max(from, to)));
  const names = shown.map((view) => isolated(shortenInside(view.name)));
  const most = Math.max(0.25, max(tuning.crossView, ([, , explained]) => explained) ?? 0);
  const cells = tuning.crossView.map(([row, column, explained]) => ({
    row,
    column,
    shade: Math.max(0, explained) / most,
    text: shown.length > 8 ? "" : percent(explained),
    title: `${isolated(shown[row].name)} of neighbours → ${isolated(shown[column].name)}: ${percent(explained)}`,
  }));
  const rotate = shown.length > 3;
  const marginBottom = rotate ? 10 + 0.65 * roomFor(names) : 22;
  return card(
    "Effects between views",
    "How much of a vertex's view (column) is predicted by a view of its neighbours (row).",
    heatMap(cells, {
      rows: names,
      columns: names,
      legend: shadeLegend("Share that is predicted", "0%", percent(most)),
      rotate,
      marginLeft: roomFor(names),
      marginTop: 0,
      marginBottom,
      height: marginBottom + Math.min(200, 34 * shown.length),
    }),
    shown.length < tuning.viewWeights.length && note(`The ${shown.length} weightiest views. All are in run.json.`),
  );
}

function numberOfClusters({ data, clusters }) {
  const tried = measured(data.kEvidence);
  if (tried.length < 2) return null;
  const ticks = tried.length <= 8 ? tried.map(([k]) => k) : 5;
  return card(
    "The number of clusters",
    `K = ${count(clusters.length)} was chosen from the data. A flat top means that nearby numbers fit about as well.`,
    choice(tried, clusters.length, { label: "K", type: "log", ticks, tickFormat: "d", inset: 6 }),
  );
}

function convergence({ data }) {
  const curve = measured(data.objective);
  if (curve.length < 2) return null;
  const [iterations, last] = curve.at(-1);
  const steep = min(curve, ([, value]) => value) > 0 && curve[0][1] > 10 * last;
  return card(
    "Convergence",
    `The solver's objective over ${counted(iterations, "iteration")}${steep ? ", on a logarithmic scale" : ""}.`,
    chart({
      marginLeft: 52,
      marginBottom: 34,
      x: { label: "iteration", ticks: Math.min(6, iterations - 1), tickFormat: "d" },
      y: { label: "objective", type: steep ? "log" : "linear", tickFormat: ".4~s", ticks: 4, grid: true, nice: !steep },
      marks: [Plot.line(curve, { stroke: ACCENT }), Plot.dot([curve.at(-1)], { fill: ACCENT })],
    }),
  );
}

function stability({ data }) {
  const others = data.runs.filter((_, run) => run !== data.keptRun);
  if (others.length === 0) return null;
  return card(
    "Stability",
    `How far the other runs agree with the kept one (seed ${data.runs[data.keptRun].seed}): 1 is the same clusters, 0 is chance.`,
    figures([
      ["mean agreement (ARI)", decimal(mean(others, (run) => run.agreement))],
      ["runs", count(data.runs.length)],
    ]),
    others.length > 1 && chart({
      height: 145,
      marginBottom: 34,
      x: { label: "seed", type: "band", tickFormat: "d", ticks: others.filter((_, at) => at % Math.ceil(others.length / 12) === 0).map((run) => run.seed) },
      y: { label: "agreement", domain: [0, 1], ticks: 3, grid: true, clamp: true },
      marks: [Plot.barY(others, { x: "seed", y: "agreement", fill: ACCENT, title: (run) => decimal(run.agreement, 3) })],
    }),
  );
}

export const evidenceCards = (model) => [fit, graphShare, numberOfClusters, columnWeights, crossView, convergence, stability].map((make) => make(model));
