import { hsl } from "d3";

const [DARKEST, LIGHTEST] = [0.22, 0.82];
const MOST_HUE_SHIFT = 10;

// Steps of the golden section keep each new shade far from those before it.
const GOLDEN_STEP = 0.382;
const GOLDEN_ANGLE = 2.4;

function shade(color, turn) {
  const { h, s, l } = hsl(color);
  const range = LIGHTEST - DARKEST;
  const along = (Math.max(0, l - DARKEST) / range + GOLDEN_STEP * turn) % 1;
  return hsl(h + MOST_HUE_SHIFT * Math.sin(GOLDEN_ANGLE * turn), 0.85 * s, DARKEST + range * along).formatHex();
}

/**
 * Spreads the colours of the result's clusters to the other levels. A coarser cluster takes that of the largest one
 * within it. Of finer parts, the largest keeps the colour, and the others are shades of it.
 */
export function colorFamilies({ result }) {
  for (const head of [...result.filled].reverse()) {
    for (let whole = head.parent; whole; whole = whole.parent) whole.color = head.color;
  }
  for (const head of result.filled) {
    let turn = 0;
    for (let generation = [head]; generation.length > 0; generation = generation.flatMap(({ parts }) => parts)) {
      for (const { color, parts } of generation) {
        for (const part of parts) part.color = part === parts[0] ? color : shade(head.color, ++turn);
      }
    }
  }
}
