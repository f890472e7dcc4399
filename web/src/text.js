// Measures and wraps text for the map and for saved figures, which must know their sizes before anything is drawn.

/** A face that drawing programs and journals have. */
export const FIGURE_FONT = "Arial, Helvetica, sans-serif";

const ruler = document.createElement("canvas").getContext("2d");
let rulerStyle;

export const font = (size, weight = 400) => `${weight} ${size}px ${FIGURE_FONT}`;

export function textWidth(text, style) {
  // Setting a font is slow even when it does not change.
  if (rulerStyle !== style) ruler.font = style;
  rulerStyle = style;
  return ruler.measureText(text).width;
}

/** The longest start of a text that fits, of at least one character. */
function fitting(text, style, width) {
  const characters = [...text];
  let [low, high] = [1, characters.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (textWidth(characters.slice(0, middle).join(""), style) <= width) low = middle;
    else high = middle - 1;
  }
  return characters.slice(0, low).join("");
}

/** Lines no wider than `width`, broken between words where possible. If there are too many, the last ends in an ellipsis. */
export function wrap(text, style, width, mostLines = Infinity) {
  const lines = [];
  let rest = text.replace(/\s+/g, " ").trim();
  while (textWidth(rest, style) > width && rest.length > 1) {
    const isLast = lines.length + 1 === mostLines;
    const start = fitting(rest, style, width - (isLast ? textWidth("…", style) : 0));
    if (isLast) return [...lines, `${start.trimEnd()}…`];
    const space = rest.lastIndexOf(" ", start.length);
    const line = space > start.length / 3 ? rest.slice(0, space) : start;
    lines.push(line);
    rest = rest.slice(line.length).trimStart();
  }
  return [...lines, rest];
}
