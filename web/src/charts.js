import * as Plot from "@observablehq/plot";
import { interpolateBlues, quantize } from "d3";
import { element, note } from "./dom.js";
import { saveButtons } from "./save/figure.js";

export const ACCENT = "#2563b0";
export const MUTED = "#a9b2bd";

export const chart = (options) => Plot.plot({ width: 400, height: 200, style: { fontSize: "11px", fontFamily: "inherit" }, ...options });

const shadeColor = (shade) => interpolateBlues(0.06 + 0.86 * shade);

/** The legend of a heat map, from what its lightest and darkest shades mean. */
export const shadeLegend = (title, lightest, darkest) => ({ title, ramp: quantize(shadeColor, 32), ticks: [lightest, darkest] });

/** A card with a chart can be saved as a figure, with a legend if the chart is a heat map. */
export function card(title, explanation, ...content) {
  const [heading, text] = [element("h3", title), note(explanation)];
  const drawing = content.flat().find((part) => part instanceof SVGElement);
  const figure = () => {
    const picture = drawing.cloneNode(true);
    const [width, height] = [picture.getAttribute("width"), picture.getAttribute("height")].map(Number);
    picture.querySelector("style")?.remove();
    picture.removeAttribute("style");
    picture.removeAttribute("font-family");
    for (const [name, value] of Object.entries({ "font-size": 11, color: "#1c2430", overflow: "visible" })) picture.setAttribute(name, value);
    const values = [...section.querySelectorAll("dt")].map((term) => `${term.textContent} ${term.nextSibling.textContent}`);
    const caption = `${text.textContent}${values.length > 0 ? ` Here: ${values.join(", ")}.` : ""}`;
    return { name: heading.textContent, title: heading.textContent, caption, picture, width, height, legend: drawing.keyToShades };
  };
  const section = element("section.card", element("div.heading", heading, drawing && saveButtons(figure)), text, content);
  return section;
}

/**
 * A table of shaded cells, each { row, column, shade from 0 to 1, text, title, marked }. Rows and columns are
 * positions in the lists of names, because users' names need not differ once they are cut short.
 */
export function heatMap(cells, { rows, columns, rowLabel = null, columnLabel = null, rotate = false, legend, ...options }) {
  const place = { x: "column", y: "row" };
  const axis = (names, label) => ({ domain: names.map((_, at) => at), tickFormat: (at) => names[at], tickSize: 0, padding: 0.06, label });
  const drawing = chart({
    x: { ...axis(columns, columnLabel), tickRotate: rotate ? -40 : 0 },
    y: axis(rows, rowLabel),
    color: { type: "identity" },
    marks: [
      Plot.cell(cells, { ...place, rx: 2, title: "title", fill: (cell) => (cell.shade == null ? "#f5f6f8" : shadeColor(cell.shade)) }),
      Plot.cell(cells, { ...place, rx: 2, filter: "marked", stroke: "#f08c00", strokeWidth: 3 }),
      Plot.text(cells, { ...place, text: "text", pointerEvents: "none", fill: (cell) => (cell.shade > 0.58 ? "#fff" : "#1c2430") }),
    ],
    ...options,
  });
  return Object.assign(drawing, { keyToShades: legend });
}

export function shorten(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/** The room, in pixels, that the longest of some tick labels needs. */
export const roomFor = (names) => 14 + 6.2 * Math.max(0, ...names.map((name) => name.length));
