import * as Plot from "@observablehq/plot";
import { interpolateBlues } from "d3";
import { element, note } from "./dom.js";

export const ACCENT = "#2563b0";
export const MUTED = "#a9b2bd";

export const chart = (options) => Plot.plot({ width: 400, height: 200, style: { fontSize: "11px", fontFamily: "inherit" }, ...options });

export const card = (title, explanation, ...content) => element("section.card", element("h3", title), note(explanation), content);

/**
 * A table of shaded cells, each { row, column, shade from 0 to 1, text, title, marked }. Rows and columns are
 * positions in the lists of names, because users' names need not differ once they are cut short.
 */
export function heatMap(cells, { rows, columns, rowLabel = null, columnLabel = null, rotate = false, ...options }) {
  const place = { x: "column", y: "row" };
  const axis = (names, label) => ({ domain: names.map((_, at) => at), tickFormat: (at) => names[at], tickSize: 0, padding: 0.06, label });
  return chart({
    x: { ...axis(columns, columnLabel), tickRotate: rotate ? -40 : 0 },
    y: axis(rows, rowLabel),
    color: { type: "identity" },
    marks: [
      Plot.cell(cells, { ...place, rx: 2, title: "title", fill: (cell) => (cell.shade == null ? "#f5f6f8" : interpolateBlues(0.06 + 0.86 * cell.shade)) }),
      Plot.cell(cells, { ...place, rx: 2, filter: "marked", stroke: "#f08c00", strokeWidth: 3 }),
      Plot.text(cells, { ...place, text: "text", pointerEvents: "none", fill: (cell) => (cell.shade > 0.58 ? "#fff" : "#1c2430") }),
    ],
    ...options,
  });
}

export function shorten(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/** The room, in pixels, that the longest of some tick labels needs. */
export const roomFor = (names) => 14 + 6.2 * Math.max(0, ...names.map((name) => name.length));
