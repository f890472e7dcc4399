import { card, heatMap, roomFor, shadeLegend, shorten } from "../charts.js";
import { figures, isolated, note } from "../dom.js";
import { count, decimal, percent, vertices } from "../format.js";
import { subheading } from "./parts.js";

const overlapFigures = (scores) => [
  ["overlapping NMI", decimal(scores.overlappingNmi, 3)],
  ["best-match F1", decimal(scores.f1, 3)],
];

function scoreCard({ truth, overlapTruth }) {
  const leftOut = [
    truth.withoutLabel > 0 && `${count(truth.withoutLabel)} without a label`,
    truth.withoutCluster > 0 && `${count(truth.withoutCluster)} labelled but not in the graph`,
  ].filter(Boolean);
  return card(
    "Scores",
    "1 is a perfect match. The labels played no part in the fit. With many clusters NMI is high by chance; AMI corrects for that.",
    figures([
      ["NMI", decimal(truth.nmi, 3)],
      ["AMI", decimal(truth.ami, 3)],
      ["ARI", decimal(truth.ari, 3)],
      ["accuracy", decimal(truth.accuracy, 3)],
      ...overlapFigures(truth),
    ]),
    overlapTruth && [subheading("With overlapping memberships"), figures(overlapFigures(overlapTruth))],
    note(`Scored on ${vertices(truth.scored)}.`, leftOut.length > 0 && ` Left out: ${leftOut.join("; ")}.`),
  );
}

function confusionCard({ data: { confusion }, clusters }) {
  const { rows, labels, clusterCount, labelCount } = confusion;
  const [width, longestName] = innerWidth < 600 ? [innerWidth - 60, 13] : [830, 26];
  const rowNames = rows.map(({ cluster }) => `${cluster}  ${isolated(shorten(clusters[cluster].name, longestName))}`);
  const columnNames = labels.map((label) => isolated(shorten(label, 18)));
  const marginLeft = roomFor(rowNames);
  const cellWidth = Math.max(19, Math.min(96, (width - marginLeft) / labels.length));
  const cells = rows.flatMap(({ cluster, labelled, counts }, row) =>
    counts.map((shared, column) => ({
      row,
      column,
      shade: shared > 0 ? shared / labelled : null,
      text: shared > 0 && 6.5 * String(shared).length < cellWidth ? String(shared) : "",
      title: `${vertices(shared)} of cluster ${cluster} (${percent(shared / labelled)}) labelled ${isolated(labels[column])}`,
    })),
  );
  const rotate = roomFor(columnNames) - 20 > cellWidth;
  const marginBottom = rotate ? 26 + 0.65 * roomFor(columnNames) : 38;
  const partial = rows.length < clusterCount || labels.length < labelCount;
  const section = card(
    "Confusion matrix",
    [
      "The vertices of each cluster (row) by true label (column). Darker is a larger share of the row.",
      partial && ` It shows the largest ${rows.length} of ${count(clusterCount)} clusters, and ${labels.length} of ${count(labelCount)} labels.`,
    ],
    heatMap(cells, {
      rows: rowNames,
      columns: columnNames,
      legend: shadeLegend("Share of the cluster's labelled vertices", "0%", "100%"),
      columnLabel: "true label",
      rotate,
      marginLeft,
      marginRight: 0,
      marginTop: 0,
      marginBottom,
      width: marginLeft + cellWidth * labels.length,
      height: marginBottom + rows.length * (rows.length > 12 ? 19 : 30),
    }),
  );
  section.classList.add("double");
  return section;
}

export const truthCards = (model) => [scoreCard(model.data), model.data.truth.scored > 0 && confusionCard(model)];
