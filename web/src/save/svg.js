// Builds SVG as nodes, so that here too a user's text is never parsed as markup.

export const INK = "#1c2430";
export const FAINT = "#5d6876";

export function svgElement(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes))
    node.setAttribute(name, typeof value === "number" ? Number(value.toFixed(2)) : value);
  for (const child of children.flat()) node.append(child);
  return node;
}

/** One line, by its baseline. */
export const svgText = (text, x, y, size, attributes = {}) =>
  svgElement("text", { x, y, "font-size": size, fill: INK, ...attributes }, text);

/** XML forbids most control characters, and drawing programs show direction isolates as boxes. */
export const serialized = (svg) =>
  new XMLSerializer()
    .serializeToString(svg)
    .replace(/[\u2068\u2069]/g, "")
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
