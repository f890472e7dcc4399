// All levels in one picture: a column for each, in which a cluster is as tall as it is large, and its parts lie beside it.
import { lab, sum } from "d3";
import { card } from "../charts.js";
import { visible } from "../dom.js";
import { count, vertices } from "../format.js";
import { INK, svgElement, svgText } from "../save/svg.js";
import { FIGURE_FONT, font, textWidth, wrap } from "../text.js";

const [HEADER, GAP, PADDING, TEXT_SIZE, LINE] = [22, 3, 5, 11, 13];
const [LEAST_HEIGHT, MOST_HEIGHT, HEIGHT_PER_CLUSTER] = [160, 620, 20];
const [WIDEST_COLUMN, LEAST_WIDTH_FOR_NAME, PAGE_MARGINS] = [300, 90, 100];
const DARKEST_UNDER_INK = 60;

function caption(cluster, { x, y, width, height }) {
  const room = width - 2 * PADDING;
  const mostLines = Math.min(3, Math.floor(height / LINE));
  const number = String(cluster.number);
  if (mostLines === 0 || textWidth(number, font(TEXT_SIZE)) > room) return [];
  const lines =
    width < LEAST_WIDTH_FOR_NAME
      ? [number]
      : wrap(`${number} · ${visible(cluster.name)}`, font(TEXT_SIZE), room, mostLines);
  const firstBaseline = y + (height - LINE * (lines.length - 1)) / 2 + 4;
  const fill = lab(cluster.color).l < DARKEST_UNDER_INK ? "#fff" : INK;
  return lines.map((line, at) => svgText(line, x + PADDING, firstBaseline + LINE * at, TEXT_SIZE, { fill }));
}

function block(model, cluster, box) {
  const title = `Level ${cluster.level.name}, cluster ${cluster.number}: ${visible(cluster.name)} (${vertices(cluster.size)})`;
  const rect = svgElement("rect", { ...box, height: box.height - Math.min(1, box.height / 4), fill: cluster.color });
  const group = svgElement("g", { class: "block" }, svgElement("title", {}, title), rect, caption(cluster, box));
  group.onclick = () => {
    model.select({ cluster });
    document.querySelector(".explorer").scrollIntoView();
  };
  return group;
}

export function nestingCard(model) {
  const { levels } = model;
  const step = Math.min(WIDEST_COLUMN, (Math.min(innerWidth, 1440) - PAGE_MARGINS) / levels.length);
  const height = Math.max(LEAST_HEIGHT, Math.min(MOST_HEIGHT, HEIGHT_PER_CLUSTER * levels.at(-1).filled.length));
  const heightPerVertex = height / sum(levels[0].filled, ({ size }) => size);
  const blocks = [];
  const stack = (clusters, depth, top) => {
    let y = top;
    for (const cluster of clusters) {
      blocks.push(
        block(model, cluster, { x: depth * step, y, width: step - GAP, height: cluster.size * heightPerVertex }),
      );
      stack(cluster.parts, depth + 1, y);
      y += cluster.size * heightPerVertex;
    }
  };
  stack(levels[0].filled, 0, HEADER);

  const headers = levels.map((level, depth) => {
    const text =
      step < 1.5 * LEAST_WIDTH_FOR_NAME
        ? level.name
        : `${count(level.filled.length)} clusters${level.isResult ? " (result)" : ""}`;
    return svgText(text, depth * step, HEADER - 8, 12, { "font-weight": level.isResult ? 700 : 400 });
  });
  const size = { width: Math.round(step * levels.length), height: HEADER + height };
  const drawing = svgElement(
    "svg",
    { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": FIGURE_FONT },
    headers,
    blocks,
  );
  const section = card(
    "How the levels nest",
    "Each column is a level. A cluster is as tall as it is large, and its parts lie to its right.",
    drawing,
  );
  section.classList.add("wide", "nesting");
  return section;
}
