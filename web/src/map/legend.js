import { shorten } from "../charts.js";
import { element, swatch, userText, visible } from "../dom.js";

/** What the map's colours mean. Clusters need none here, since their list is beside the map. */
export function legendOf({ title, ramp, ticks, entries }) {
  if (!ramp && entries.length === 0) return [];
  return [
    element("b", userText(shorten(title, 80))),
    ramp &&
      element(
        "span.scale",
        userText(ticks[0]),
        element("span.ramp", { style: { background: `linear-gradient(to right, ${ramp})` } }),
        userText(ticks[1]),
      ),
    ...entries.map(({ color, text }) => element("span.entry", { title: visible(text) }, swatch(color), userText(text))),
  ].filter(Boolean);
}
