// The table of a cluster's members, or of all vertices, in a dialog.
import { range } from "d3";
import { element, note, swatch, userText } from "../dom.js";
import { count, counted, decimal, vertices } from "../format.js";
import { csvFile, losesDigits } from "../save/csv.js";
import { download, fileStem } from "../save/files.js";
import { holdsVertex } from "./level.js";
import { clusterName } from "./parts.js";

const ROWS_AT_ONCE = 100;
const LONGEST_TEXT = 300;

const collator = new Intl.Collator("en", { numeric: true });

/** Each has a `name`, `isNumeric`, and by position in the directory `textAt`, and `valueAt` to sort by. */
function tableColumns(model) {
  const { ids, names } = model.data.directory;
  const texts = (name, textAt) => ({ name, textAt, valueAt: textAt });
  const numbers = (name, valueAt, spell = String) => ({
    name,
    valueAt,
    textAt: (at) => spell(valueAt(at)),
    isNumeric: true,
  });
  const columns = [
    texts("vertex", (at) => ids[at]),
    names.length > 0 && texts("name", (at) => model.nameAt(at)),
    numbers("cluster", (at) => model.result.labels[at]),
    numbers("strength", (at) => model.percents[at] / 100, decimal),
    model.data.edgeCount > 0 && numbers("neighbours", (at) => model.degrees[at]),
    ...model.levels.filter((level) => !level.isResult).map((level) => numbers(level.name, (at) => level.labels[at])),
  ].filter(Boolean);

  // A column of the vertices' names would only repeat them.
  const repeatsNames = (column) => ids.every((_, at) => [model.nameAt(at), ""].includes(column.textAt(at)));
  for (const column of [model.truth, ...model.columns.filter((own) => !repeatsNames(own))].filter(Boolean)) {
    let name = column.name;
    while (columns.some((other) => other.name.toLowerCase() === name.toLowerCase())) name += " (input)";
    columns.push({
      name,
      textAt: (at) => column.textAt(at),
      valueAt: (at) => column.valueAt(at),
      isNumeric: column.kind !== "text",
    });
  }
  return columns;
}

/** Missing values come last in either direction. */
function sorted(rows, column, direction) {
  const compare = column.isNumeric ? (a, b) => a - b : collator.compare;
  const keyed = rows.map((at) => ({ at, value: column.valueAt(at) }));
  const filled = keyed.filter(({ value }) => value != null);
  filled.sort((a, b) => direction * compare(a.value, b.value));
  return [...filled, ...keyed.filter(({ value }) => value == null)].map(({ at }) => at);
}

function limits(model, columns, rows, size, fullList) {
  const holds = (test) => columns.some((column) => rows.some((at) => test(column.textAt(at))));
  const { columnsLeftOut } = model.data;
  return [
    rows.length < size &&
      element(
        "p.warning",
        `This table and its CSV hold only ${count(rows.length)} of these ${vertices(size)}. `,
        `The full list is ${fullList}, in the result folder.`,
      ),
    columnsLeftOut > 0 &&
      note(`${counted(columnsLeftOut, "column")} did not fit in this page; "gccfp export" writes them.`),
    holds((text) => text.length >= LONGEST_TEXT && text.endsWith("…")) &&
      note(`Texts are cut at ${LONGEST_TEXT} characters; "gccfp export" writes them whole.`),
    holds(losesDigits) &&
      note('A spreadsheet that opens CSV turns text such as 007 into numbers; "gccfp export" to .xlsx keeps it.'),
  ];
}

function showMembers(model, cluster) {
  const columns = tableColumns(model);
  const otherLevel = cluster && !cluster.level.isResult ? cluster.level.name : "";
  const size = cluster?.size ?? model.data.vertexCount;
  let rows = range(model.data.directory.ids.length).filter((at) => !cluster || holdsVertex(cluster, at));
  const body = element("tbody");
  const open = (at) => {
    dialog.close();
    model.select({ vertex: model.vertex(at) });
  };
  const cell = (at, column, place) => {
    const text = userText(column.textAt(at));
    return element(
      column.isNumeric ? "td.figure" : "td",
      { title: text.textContent },
      place === 0 ? element("button.link", { onclick: () => open(at) }, text) : text,
    );
  };
  const showMore = () => {
    const next = rows.slice(body.rows.length, body.rows.length + ROWS_AT_ONCE);
    body.append(
      ...next.map((at) =>
        element(
          "tr",
          columns.map((column, place) => cell(at, column, place)),
        ),
      ),
    );
    more.hidden = body.rows.length === rows.length;
    more.textContent = `Show more (${count(rows.length - body.rows.length)} left)`;
  };
  const more = element("button.back", { onclick: showMore });
  const sortBy = (place) => {
    const descending = headers[place].ariaSort ? headers[place].ariaSort === "ascending" : columns[place].isNumeric;
    for (const header of headers) header.ariaSort = null;
    headers[place].ariaSort = descending ? "descending" : "ascending";
    rows = sorted(rows, columns[place], descending ? -1 : 1);
    body.replaceChildren();
    showMore();
  };
  const headers = columns.map((column, place) =>
    element(
      column.isNumeric ? "th.figure" : "th",
      element("button", { onclick: () => sortBy(place) }, userText(column.name)),
    ),
  );
  const stem = fileStem(
    `${cluster ? `${otherLevel} cluster ${cluster.number}` : "vertices"}${rows.length < size ? " partial" : ""}`,
  );
  const dialog = element(
    "dialog.members",
    { onclose: () => dialog.remove(), onkeydown: (event) => event.stopPropagation() },
    element(
      "div.heading",
      element(
        "h3",
        cluster ? [swatch(cluster.color), clusterName(cluster)] : "All vertices",
        element("small", vertices(size), otherLevel && `, at level ${otherLevel}`),
      ),
      element(
        "div.buttons",
        element("button", { onclick: () => download(csvFile(columns, rows), `${stem}.csv`) }, "↓ Save as CSV"),
        element("button", { onclick: () => dialog.close() }, "Close"),
      ),
    ),
    limits(model, columns, rows, size, otherLevel ? "levels.tsv" : "clusters.tsv"),
    element("div.scroller", element("table", element("thead", element("tr", headers)), body), more),
  );
  sortBy(columns.findIndex(({ name }) => name === "strength"));
  document.body.append(dialog);
  dialog.showModal();
}

/** Opens the table of a cluster's members, or without one, of all vertices. */
export const membersButton = (model, cluster) =>
  element(
    "button.action",
    { onclick: () => showMembers(model, cluster) },
    cluster ? "Table of members" : "Table of all vertices",
  );
