import { element, userText, visible } from "../dom.js";

const ALWAYS_NAMED = 12;
const LEAST_RADIUS_FOR_NAME = 34;
const LEAST_RADIUS_FOR_NUMBER = 12;
const [CHARACTER_WIDTH, LINE_HEIGHT, MOST_LINES] = [7, 16, 3];

const collide = (a, b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

/** Names for the clusters in view, the largest first: a name where there is room, else a number, else nothing until the user zooms in. */
export function clusterLabels(model, scene, view) {
  const selected = model.selection.cluster ?? model.selection.vertex?.cluster;
  const taken = [];
  const claim = (box) => !taken.some((other) => collide(box, other)) && taken.push(box);
  const places = [...scene.places].sort((a, b) => (b.cluster === selected) - (a.cluster === selected));
  return places.flatMap((place) => {
    const { cluster } = place;
    const middle = view.toScreen(place);
    const radius = place.radius * view.scale;
    if (!view.holds(middle)) return [];

    // Among many clusters a name keeps within its disc, cut short if need be.
    const prominent = cluster === selected || places.length <= ALWAYS_NAMED;
    const length = 14 + CHARACTER_WIDTH * (cluster.name.length + String(cluster.number).length + 1);
    const width = Math.min(length, 170, prominent ? Math.max(110, 1.6 * radius) : 2 * radius - 10);
    const lines = Math.min(prominent ? MOST_LINES : radius > 55 ? 2 : 1, Math.ceil((1.1 * length) / width));
    const height = 6 + LINE_HEIGHT * lines;

    // The selected cluster's name steps aside, to uncover its core.
    const x = middle.x;
    const y = cluster === selected ? Math.max(height / 2, middle.y - radius - height / 2 - 2) : middle.y;
    const named = (prominent || radius >= LEAST_RADIUS_FOR_NAME) && claim({ x, y, width, height });
    if (!named && !(radius >= LEAST_RADIUS_FOR_NUMBER && claim({ x, y, width: 24, height: 16 }))) return [];

    const style = { left: `${x}px`, top: `${y}px`, maxWidth: `${width + 10}px`, borderColor: cluster.color };
    const label = element(
      named ? "button.label" : "button.label.bare",
      { style, title: visible(cluster.name), tabIndex: -1, onclick: () => model.select({ cluster }) },
      element("span", { style: { webkitLineClamp: prominent ? MOST_LINES : lines } }, (prominent || !named) && element("span.number", String(cluster.number)), named && userText(cluster.name)),
    );
    label.classList.toggle("small", named && !prominent);
    label.classList.toggle("faded", selected != null && cluster !== selected);
    return label;
  });
}
