import { extent, format } from "d3";
import { card, heatMap, shadeLegend } from "./charts.js";
import { element, note, userText, visible } from "./dom.js";

const short = (value) => (Number.isInteger(value) && Math.abs(value) < 1e4 ? String(value) : format(Math.abs(value) < 1 ? ".3f" : ".3~s")(value));

function mapCard({ name, direction, values }, columns, rows) {
  const width = columns.values.length;
  const [low, high] = extent(values);
  const best = direction === 0 || low === high ? -1 : values.indexOf(direction > 0 ? high : low);
  const setting = (at) =>
    [rows.name && `${rows.name} = ${rows.values[Math.floor(at / width)]}`, `${columns.name} = ${columns.values[at % width]}`].filter(Boolean).join(", ");
  const shade = (value) => (low === high ? 0.3 : (direction < 0 ? high - value : value - low) / (high - low));
  const cells = values.map((value, at) => ({
    row: Math.floor(at / width),
    column: at % width,
    shade: value == null ? null : shade(value),
    text: value == null ? "" : short(value),
    title: `${setting(at)}: ${value ?? "not measured"}`,
    marked: at === best,
  }));
  const summary = best < 0 ? `From ${short(low)} to ${short(high)}.` : `${direction > 0 ? "Highest" : "Lowest"} is best: ${short(values[best])} at ${setting(best)}.`;
  const map = heatMap(cells, {
    rows: rows.name ? rows.values.map(String) : [""],
    columns: columns.values.map(String),
    legend: low === high ? null : shadeLegend(name, ...(direction < 0 ? [high, low] : [low, high]).map(short)),
    rowLabel: rows.name || null,
    columnLabel: columns.name,
    width: Math.max(400, 56 + 43 * width),
    height: 44 + 32 * rows.values.length,
    marginLeft: rows.name ? 56 : 4,
    marginRight: 0,
    marginTop: 4,
    marginBottom: 40,
  });
  const section = card(userText(name), summary, map);
  section.classList.toggle("wide", width > 9);
  return section;
}

export function showSweep({ title, notes, columns, rows, maps }) {
  document.title = visible(title);
  document.body.append(
    element("header", element("h1", userText(title)), notes.map((text) => note(userText(text)))),
    element("main.cards", maps.filter((map) => map.values.some((value) => value != null)).map((map) => mapCard(map, columns, rows))),
  );
}
