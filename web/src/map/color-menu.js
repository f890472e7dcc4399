import { shorten } from "../charts.js";
import { element, visible } from "../dom.js";
import { count } from "../format.js";
import { byFeature, coloringChoices } from "../report/colorings.js";

const MOST_FEATURES_LISTED = 100;
const FIND = "find";

/** The menu that colours the map. Features beyond the first few are reached through the search, which `onFind` opens. */
export function colorMenu(model, onFind) {
  const { shades } = model;
  const features = shades
    .slice(0, MOST_FEATURES_LISTED)
    .map((shade) => ({ key: shade.key, title: shade.title, make: () => byFeature(model, shade) }));
  features.sort((a, b) => a.title.localeCompare(b.title, "en", { numeric: true }));
  const groups = Object.entries({ ...coloringChoices(model), Features: features }).filter(
    ([, choices]) => choices.length > 0,
  );
  const known = new Map(groups.flatMap(([, choices]) => choices.map((choice) => [choice.key, choice])));
  const option = ({ key, title }) => element("option", { value: key }, visible(shorten(title, 70)));
  const menu = element(
    "select",
    groups.map(([label, choices]) => element("optgroup", { label }, choices.map(option))),
  );
  if (features.length < shades.length)
    menu.lastChild.prepend(option({ key: FIND, title: `Search all ${count(shades.length)}…` }));

  const follow = (coloring) => {
    if (!known.has(coloring.key)) {
      known.set(coloring.key, { make: () => coloring });
      menu.lastChild.append(option(coloring));
    }
    menu.value = coloring.key;
  };
  menu.onchange = () => {
    if (menu.value !== FIND) return model.colorBy(known.get(menu.value).make());
    follow(model.coloring);
    onFind();
  };
  model.onColor(follow);
  follow(model.coloring);
  return element("label.color-menu", "Colour by", menu);
}
