// A figure for print: a title, a picture, a legend and a caption on white, saved as SVG or PNG.
import { element, visible } from "../dom.js";
import { FIGURE_FONT, font, wrap } from "../text.js";
import { download, fileStem } from "./files.js";
import { FAINT, serialized, svgElement, svgText } from "./svg.js";

const MARGIN = 14;
const LINE = 16;
const RAMP_WIDTH = 180;
const LEAST_COLUMN_WIDTH = 140;

// A unit of 0.2 mm makes the map as wide as a journal's page, and its text 7 points.
const MILLIMETRES_PER_UNIT = 0.2;
const PIXELS_PER_UNIT = 3;

/** Stacks the parts of a figure from the top. */
class Sheet {
  parts = [];
  y = MARGIN;

  constructor(width) {
    this.width = width;
  }

  paragraph(text, size, weight, fill) {
    for (const line of wrap(visible(text), font(size, weight), this.width)) {
      this.y += 1.3 * size;
      this.parts.push(
        svgText(line, MARGIN, this.y - 0.3 * size, size, { "font-weight": weight, ...(fill && { fill }) }),
      );
    }
    this.y += 6;
  }

  picture(node, height) {
    this.parts.push(svgElement("g", { transform: `translate(${MARGIN} ${this.y})` }, node));
    this.y += height + 10;
  }

  ramp(colors, [low, high]) {
    const step = RAMP_WIDTH / colors.length;
    this.parts.push(
      ...colors.map((fill, at) =>
        svgElement("rect", { x: MARGIN + at * step, y: this.y, width: RAMP_WIDTH - at * step, height: 10, fill }),
      ),
      svgText(visible(low), MARGIN, this.y + 24, 12),
      svgText(visible(high), MARGIN + RAMP_WIDTH, this.y + 24, 12, { "text-anchor": "end" }),
    );
    this.y += 34;
  }

  /** In as many columns as leave most entries on one line. Long ones wrap, and none is cut. */
  entries(entries) {
    const linesIn = (columns) => entries.map(({ text }) => wrap(visible(text), font(12), this.width / columns - 28));
    let columns = Math.max(1, Math.floor(this.width / LEAST_COLUMN_WIDTH));
    while (columns > 2 && linesIn(columns).flat().length > 1.2 * entries.length) columns--;
    const wrapped = linesIn(columns);
    for (let first = 0; first < entries.length; first += columns) {
      const row = wrapped.slice(first, first + columns);
      row.forEach((lines, column) => {
        const x = MARGIN + (column * this.width) / columns;
        this.parts.push(
          svgElement("circle", { cx: x + 5, cy: this.y + 8, r: 5, fill: entries[first + column].color }),
          ...lines.map((line, at) => svgText(line, x + 16, this.y + 12 + LINE * at, 12)),
        );
      });
      this.y += LINE * Math.max(...row.map((lines) => lines.length)) + 2;
    }
    this.y += 6;
  }
}

/** `legend` is optional, and has a colouring's form: a title, with a ramp and ticks, entries, or both. */
function compose({ title, caption, picture, width, height, legend }) {
  const sheet = new Sheet(Math.max(width, 320));
  sheet.paragraph(title, 16, 700);
  sheet.picture(picture, height);
  if (legend?.ramp || legend?.entries?.length > 0) sheet.paragraph(legend.title, 12, 700);
  if (legend?.ramp) sheet.ramp(legend.ramp, legend.ticks);
  if (legend?.entries?.length > 0) sheet.entries(legend.entries);
  sheet.paragraph(caption, 12, 400, FAINT);

  const size = { width: Math.ceil(sheet.width + 2 * MARGIN), height: Math.ceil(sheet.y + MARGIN / 2) };
  const inPrint = (length) => `${(length * MILLIMETRES_PER_UNIT).toFixed(1)}mm`;
  const frame = {
    width: inPrint(size.width),
    height: inPrint(size.height),
    viewBox: `0 0 ${size.width} ${size.height}`,
    "font-family": FIGURE_FONT,
  };
  return {
    ...size,
    text: serialized(svgElement("svg", frame, svgElement("rect", { ...size, fill: "#fff" }), sheet.parts)),
  };
}

async function rasterized({ text, width, height }) {
  // The page's policy lets images load from data addresses only.
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const canvas = element("canvas", { width: width * PIXELS_PER_UNIT, height: height * PIXELS_PER_UNIT });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The picture is too large.");
  return blob;
}

/** Buttons that save the figure which `describe` returns or promises: { name, title, caption, picture, width, height, legend }. */
export function saveButtons(describe) {
  const button = (kind, encode) => {
    const onclick = async () => {
      try {
        const figure = await describe();
        download(await encode(compose(figure)), `${fileStem(figure.name)}.${kind.toLowerCase()}`);
      } catch (error) {
        alert(`This browser could not make the ${kind}: ${error.message}`);
      }
    };
    return element("button", { title: `Save as ${kind}`, ariaLabel: `Save as ${kind}`, onclick }, `↓ ${kind}`);
  };
  return element(
    "div.buttons.save",
    button("SVG", ({ text }) => new Blob([text], { type: "image/svg+xml" })),
    button("PNG", rasterized),
  );
}
