// The ways to colour the map. A colouring has a `key`, a `title`, and for each position in the directory `indexAt`, its place
// in `palette`, and `textAt`. Place 0 is for a vertex with nothing to show. Its legend is a `ramp` of colours with `ticks`,
// `entries` with a colour and a text each, or both.
import { format, interpolateOrRd, interpolateViridis, quantize, range, rgb } from "d3";
import { count, counted, decimal } from "../format.js";
import { PALETTE } from "../map/colors.js";
import { unpackShades } from "./packed.js";

const BLANK = "#d5dae0";
const OTHER = "#3d4450";
const STEPS = 48;

// So that a few extreme values do not leave all the others one colour.
const TRIMMED_SHARE = 0.01;

const rampOf = (interpolate) => quantize(interpolate, STEPS).map((color) => rgb(color).formatHex());
const step = (share) => 1 + Math.round((STEPS - 1) * Math.max(0, Math.min(1, share)));
const short = format(",.3~r");
const numberRamp = () => rampOf((share) => interpolateViridis(0.95 * share));

export const uncolored = () => ({ key: "none", title: "nothing", palette: ["#8b95a1"], indexAt: () => 0, entries: [] });

export const byCluster = (model) => ({
  key: "cluster",
  title: "cluster",
  get palette() {
    return [BLANK, ...model.clusters.map((cluster) => cluster.color)];
  },
  indexAt: (at) => model.labels[at] + 1,
  entries: [],
});

function byStrength(model) {
  const ramp = numberRamp();
  return {
    key: "strength",
    title: "strength",
    palette: [BLANK, ...ramp],
    indexAt: (at) => step(model.percents[at] / 100),
    textAt: (at) => decimal(model.percents[at] / 100),
    ramp,
    ticks: ["0, doubtful", "1, clear"],
    entries: [],
  };
}

function byNumber(model, column) {
  const sorted = Float64Array.from(
    range(model.mapped)
      .map((at) => column.valueAt(at))
      .filter((value) => value != null),
  ).sort();
  const trim = Math.floor(TRIMMED_SHARE * sorted.length);
  const [low, high] =
    sorted[trim] < sorted.at(-1 - trim) ? [sorted[trim], sorted.at(-1 - trim)] : [sorted[0], sorted.at(-1)];
  if (!(low < high)) return byCategory(model, column);

  // The user's own spelling keeps a unit or a date, but ten decimals help nobody.
  const tick = (value) => {
    const text = column.textAt(range(model.mapped).find((at) => column.valueAt(at) === value));
    return /^-?\d*\.\d{4,}/.test(text) && high - low > Math.abs(value) / 10 ? short(value) : text;
  };
  const ramp = numberRamp();
  return {
    palette: [BLANK, ...ramp],
    indexAt: (at) => (column.valueAt(at) == null ? 0 : step((column.valueAt(at) - low) / (high - low))),
    ramp,
    ticks: [`${low > sorted[0] ? "≤ " : ""}${tick(low)}`, `${high < sorted.at(-1) ? "≥ " : ""}${tick(high)}`],
    entries: sorted.length < model.mapped ? [{ color: BLANK, text: "no value" }] : [],
  };
}

function byCategory(model, column) {
  const sizes = new Map();
  for (let at = 0; at < model.mapped; at++) sizes.set(column.valueAt(at), (sizes.get(column.valueAt(at)) ?? 0) + 1);
  const hasBlanks = sizes.delete(null);
  const commonest = [...sizes.keys()].sort((a, b) => sizes.get(b) - sizes.get(a));
  const shown = commonest.slice(0, sizes.size > PALETTE.length ? 10 : PALETTE.length);
  shown.sort(column.kind === "text" ? new Intl.Collator("en", { numeric: true }).compare : (a, b) => a - b);
  const places = new Map(shown.map((value, place) => [value, place + 2]));
  return {
    palette: [BLANK, OTHER, ...PALETTE],
    indexAt: (at) => (column.valueAt(at) == null ? 0 : (places.get(column.valueAt(at)) ?? 1)),
    entries: [
      ...shown.map((value, place) => ({ color: PALETTE[place], text: String(value) })),
      shown.length < sizes.size && { color: OTHER, text: counted(sizes.size - shown.length, "other value") },
      hasBlanks && { color: BLANK, text: "no value" },
    ].filter(Boolean),
  };
}

const byColumn = (model, column, key) => ({
  key,
  title: column.name,
  textAt: (at) => column.textAt(at) || "no value",
  ...(column.kind === "number" ? byNumber : byCategory)(model, column),
});

/** `shade` is one of the model's `shades`. */
export function byFeature(model, shade) {
  const values = unpackShades(shade, model.mapped);
  const held = values.filter((value) => value > 0).sort();
  const high = held.at(-1 - Math.floor(TRIMMED_SHARE * held.length));
  const spell = (value) => (shade.exact ? count(value) : `about ${format(",.2~r")(value)}`);
  const named = { key: shade.key, title: shade.title };
  if (shade.exact && shade.most === 1) {
    const color = PALETTE[3];
    const entries = [
      { color, text: "has it" },
      { color: BLANK, text: "lacks it" },
    ];
    return {
      ...named,
      palette: [BLANK, color],
      indexAt: (at) => values[at],
      textAt: (at) => (values[at] ? "has it" : "lacks it"),
      entries,
    };
  }

  const ramp = rampOf((share) => interpolateOrRd(0.2 + 0.8 * share));
  return {
    ...named,
    palette: [BLANK, ...ramp],
    indexAt: (at) => (values[at] > 0 ? step(values[at] / high) : 0),
    textAt: (at) => (values[at] > 0 ? spell(values[at]) : "none"),
    ramp,
    ticks: ["over 0", `${high < held.at(-1) ? "≥ " : ""}${shade.exact ? count(high) : short(high)}`],
    entries: held.length < model.mapped ? [{ color: BLANK, text: "none" }] : [],
  };
}

/** What the colour menu offers besides features, as groups of { key, title, make }. */
export function coloringChoices(model) {
  const ofColumn = (column, key) => ({ key, title: column.name, make: () => byColumn(model, column, key) });
  return {
    Result: [
      { key: "cluster", title: "cluster", make: () => byCluster(model) },
      { key: "strength", title: "strength", make: () => byStrength(model) },
      model.truth && ofColumn(model.truth, "truth"),
      { key: "none", title: "nothing", make: uncolored },
    ].filter(Boolean),
    Columns: model.columns.map((column, at) => ofColumn(column, `column ${at}`)),
  };
}
