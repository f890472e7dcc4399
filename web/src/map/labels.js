import { least, max, range, sum } from "d3";
import { element, visible } from "../dom.js";
import { holdsVertex, liesWithin } from "../report/level.js";
import { font, textWidth, wrap } from "../text.js";
import { LabelSpace } from "./label-space.js";
import { VERTEX_FONT, labelVertex, verticesToName } from "./vertex-labels.js";

export const CLUSTER_FONT = font(12, 700);
export const LINE_HEIGHT = 14;

const ALWAYS_NAMED = 12;
const LEAST_RADIUS_FOR_NAME = 26;
const LEAST_RADIUS_FOR_NUMBER = 10;
const NAMES_SHARE_OF_MAP = 0.08;
const LEAST_SHARE_FOR_NAME = 0.05;
const PIXELS_PER_NUMBER = 40;
const PIXELS_WORTH_A_FULL_COVER = 350;
const [NAME_DISTANCES, NUMBER_DISTANCES] = [[10, 25, 45, 70, 100, 140], [8, 18]];
const MOST_HIDDEN_ON_A_PHONE = 0.2;
const HUBS_FIRST = 6;
const DIRECTIONS = range(12).map((step) => [Math.sin((step * Math.PI) / 6), -Math.cos((step * Math.PI) / 6)]);

const sized = (lines, padding) => ({ lines, width: max(lines, (line) => textWidth(line, CLUSTER_FONT)) + 2 * padding, height: LINE_HEIGHT * lines.length + padding });

/** Boxes that touch a circle from outside, starting above it. */
const around = (middle, radius, label) =>
  DIRECTIONS.map(([across, down]) => {
    const reach = Math.max(Math.abs(across), Math.abs(down));
    return { ...label, x: middle.x + across * radius + (across / reach) * (label.width / 2), y: middle.y + down * radius + (down / reach) * (label.height / 2) };
  });

/** Beside the disc, or at its top once it is so large that little is hidden. */
function besideDisc(scene, view, space, middle, radius, label) {
  const touches = (box, disc) => {
    const { x, y } = view.toScreen(disc);
    const gap = Math.hypot(Math.max(0, Math.abs(x - box.x) - box.width / 2), Math.max(0, Math.abs(y - box.y) - box.height / 2));
    return gap < disc.radius * view.scale;
  };
  const outside = around(middle, radius + 2, label).find((box) => space.isFree(box) && !scene.discs.some((disc) => touches(box, disc)));
  const inside = [0.75, 0].map((rise) => ({ ...label, x: middle.x, y: middle.y - rise * radius }));
  return outside ?? (label.width * label.height < 0.4 * radius ** 2 ? inside.find((box) => space.isFree(box)) : null);
}

/** Near the cluster's own spot, where it hides fewest dots, and least of all those of other clusters. A `leader` points from it to the spot. */
function nearSpot(space, middle, distances, label, cluster) {
  const rings = distances.flatMap((away) => around(middle, away, label).map((box) => ({ box: { ...box, leader: leaderTo(middle, box) }, away })));
  const cost = ({ box, away }) => {
    const { own, others } = space.covered(box, cluster.number);
    return own + 2.5 * others + away / PIXELS_WORTH_A_FULL_COVER;
  };
  return least([{ box: { ...label, ...middle }, away: 0 }, ...rings].filter(({ box }) => space.isFree(box)), cost)?.box;
}

function leaderTo(spot, { x, y, width, height }) {
  const within = (value, middle, length) => Math.max(middle - length / 2, Math.min(middle + length / 2, value));
  return { from: { x: within(spot.x, x, width), y: within(spot.y, y, height) }, to: spot };
}

/** Names for the clusters in view, the largest first: a name where there is room, else a number, else nothing until the user zooms in. */
function labelClusters(scene, view, space, selected) {
  const inView = scene.places.filter((place) => view.holds(view.toScreen(place))).sort((a, b) => liesWithin(b.cluster, selected) - liesWithin(a.cluster, selected));
  const total = sum(inView, (place) => place.cluster.size);
  const [hasDiscs, isNarrow] = [scene.discs.length > 0, view.width < 500];
  const widest = Math.min(180, 0.38 * view.width);
  let room = NAMES_SHARE_OF_MAP * view.width * view.height;
  return inView.flatMap((place, rank) => {
    const { cluster } = place;
    const middle = view.toScreen(place);
    const radius = hasDiscs ? place.radius * view.scale : 0;
    const isProminent = liesWithin(cluster, selected) || inView.length <= ALWAYS_NAMED || cluster.size >= LEAST_SHARE_FOR_NAME * total;
    let box;
    if (room > 0 && (isProminent || radius >= LEAST_RADIUS_FOR_NAME)) {
      const name = sized(wrap(`${cluster.number} · ${visible(cluster.name)}`, CLUSTER_FONT, widest, 2), 5);
      box = hasDiscs ? besideDisc(scene, view, space, middle, radius, name) : nearSpot(space, middle, NAME_DISTANCES, name, cluster);

      // A phone's map has no pixels to spare, and the list of names is just below it.
      const hidden = box && isNarrow && !hasDiscs && space.covered(box, cluster.number);
      if (hidden && hidden.own + hidden.others > MOST_HIDDEN_ON_A_PHONE) box = null;
      if (isNarrow && name.lines.at(-1).endsWith("…")) box = null;
      room -= box ? name.width * name.height : 0;
    }
    if (!box && (rank < ALWAYS_NAMED || (hasDiscs ? radius >= LEAST_RADIUS_FOR_NUMBER : rank < view.width / PIXELS_PER_NUMBER))) {
      const number = sized([String(cluster.number)], 3);
      box = nearSpot(space, middle, hasDiscs ? [] : NUMBER_DISTANCES, number, cluster);
    }
    if (!box) return [];

    // No later label may hide the spot that this one points at.
    if (box.leader) space.take({ ...middle, width: 0, height: 0 });
    return { ...space.take(box), cluster, faded: selected != null && !liesWithin(cluster, selected) };
  });
}

/** The labels of a view, as boxes of which no two meet: { clusters, vertices }. */
export function placeLabels(model, scene, view, { selection, withVertices }) {
  const space = new LabelSpace(view);
  for (const { at, cluster } of model.drawn.values()) {
    const point = view.toScreen(scene.pointAt(at));
    if (view.holds(point)) space.mark(point, scene.isCloud ? 6 : scene.radiusAt(at) * view.dotScale, cluster.number);
  }

  const { cluster, vertex } = selection;
  const near = vertex && new Set(scene.neighborsOf(vertex));
  const isSelected = vertex ? (at) => near.has(at) : cluster && ((at) => holdsVertex(cluster, at));
  const { candidates, most } = withVertices ? verticesToName(model, scene, view, isSelected) : { candidates: [], most: 0 };
  const vertices = [];
  const name = (positions) => {
    for (const at of positions) {
      const label = vertices.length <= most && labelVertex(model, scene, view, space, at);
      if (label) vertices.push(label);
    }
  };

  // A cluster's name can move aside and a hub's cannot, so the greatest hubs choose first.
  const first = scene.discs.length > 0 ? 0 : HUBS_FIRST;
  name([...(vertex?.name == null ? [] : [vertex.at]), ...candidates.slice(0, first)]);
  const clusters = scene.coloring.key === "cluster" || scene.discs.length > 0 ? labelClusters(scene, view, space, cluster ?? vertex?.cluster) : [];
  name(candidates.slice(first));
  return { clusters, vertices };
}

export function labelElements(model, { clusters, vertices }) {
  const frame = ({ x, y, width, height }) => ({ left: `${x - width / 2}px`, top: `${y - height / 2}px`, width: `${width}px`, height: `${height}px` });
  return [
    ...vertices.map((label) => element("bdi.vertex-label", { style: { ...frame(label), font: VERTEX_FONT } }, label.text)),
    ...clusters.map(({ cluster, lines, faded, ...box }) => {
      const style = { ...frame(box), font: CLUSTER_FONT, lineHeight: `${LINE_HEIGHT}px`, outlineColor: model.coloring.key === "cluster" ? cluster.color : "" };
      return element(faded ? "button.label.faded" : "button.label", { style, title: visible(cluster.name), tabIndex: -1, onclick: () => model.select({ cluster }) }, lines.join("\n"));
    }),
  ];
}
