// Draws more dots than can be objects, such as half a million cells, straight into pixels.
import { rgb } from "d3";

const LEAST_RADIUS = 0.6;

const pixelOf = (color) => new Uint32Array(Uint8Array.of(rgb(color).r, rgb(color).g, rgb(color).b, 255).buffer)[0];

/** A canvas with the scene's dots in a view, at `density` pixels for each of the view's. `keep(at)` picks some of them. */
export function cloudImage({ xs, ys, radiusAt, coloring }, view, density, keep = () => true) {
  const canvas = document.createElement("canvas");
  const [width, height] = [view.width, view.height].map((length) => Math.max(1, Math.round(length * density)));
  Object.assign(canvas, { width, height });
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const palette = coloring.palette.map(pixelOf);
  const radius = Math.max(LEAST_RADIUS, radiusAt(0) * view.dotScale * density);
  const [left, top, scale] = [view.origin.x * density, view.origin.y * density, view.scale * density];

  for (let at = 0; at < xs.length; at++) {
    const x = left + scale * xs[at];
    const y = top - scale * ys[at];
    if (!(x > -radius && y > -radius && x < width + radius && y < height + radius) || !keep(at)) continue;
    const pixel = palette[coloring.indexAt(at)];
    const lastRow = Math.min(height - 1, Math.floor(y + radius - 0.5));
    for (let row = Math.max(0, Math.ceil(y - radius - 0.5)); row <= lastRow; row++) {
      const half = Math.max(0.5, Math.sqrt(Math.max(0, radius * radius - (row + 0.5 - y) ** 2)));
      const lastColumn = Math.min(width - 1, Math.floor(x + half - 0.5));
      for (let column = Math.max(0, Math.ceil(x - half - 0.5)); column <= lastColumn; column++)
        pixels[row * width + column] = pixel;
    }
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}
