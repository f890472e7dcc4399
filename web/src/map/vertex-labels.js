import { least } from "d3";
import { visible } from "../dom.js";
import { font, textWidth, wrap } from "../text.js";
import { HUB_RATIO } from "./dot-radii.js";

export const VERTEX_FONT = font(11);

const [HEIGHT, WIDEST] = [13, 130];
const MOST_SHARE_OF_WIDTH = 0.28;
const PIXELS_PER_HUB = 24_000;
const PIXELS_PER_LABEL = 4_500;
const TRIES_PER_LABEL = 2;
const MOST_HUBS_RANKED = 3000;

// The zoom from which any vertex may be named. Names would hide a cloud's pattern for longer.
const [CLOSE_ZOOM, CLOSE_ZOOM_IN_CLOUD] = [2, 8];

/**
 * The vertices worth naming in a view, best first, and how many of them to name. Where the view holds few, that is all;
 * else it is the hubs, and more of them the further it is zoomed in.
 */
export function verticesToName(model, scene, view, selected) {
  const inView = scene.byDegree().filter((at) => view.holds(view.toScreen(scene.pointAt(at))));
  const room = Math.ceil((view.width * view.height) / PIXELS_PER_LABEL);
  const own = selected ? inView.filter(selected) : inView;
  const isClose = view.zoom > (scene.isCloud ? CLOSE_ZOOM_IN_CLOUD : CLOSE_ZOOM);
  if (own.length <= room && (isClose || !scene.isCloud)) return { candidates: own, most: room };
  const most = Math.min(room, Math.ceil((Math.max(1, view.zoom) * view.width * view.height) / PIXELS_PER_HUB) + 2);

  // Each cluster's best hub comes before any cluster's second, or one dense cluster would take all the names.
  const seen = new Map();
  const turnOf = (cluster) => seen.set(cluster, (seen.get(cluster) ?? 0) + 1).get(cluster);
  const showsHubs = scene.sizedByDegree || scene.discs.length > 0;
  const isHub = (at) => showsHubs && model.degrees[at] >= HUB_RATIO * model.usualDegree;
  const hubs = own.filter((at) => isClose || isHub(at)).slice(0, MOST_HUBS_RANKED);
  const ranked = hubs
    .map((at) => ({ at, merit: model.degrees[at] / turnOf(model.labels[at]) }))
    .sort((a, b) => b.merit - a.merit);
  return { candidates: ranked.slice(0, most * TRIES_PER_LABEL).map(({ at }) => at), most };
}

/** Names a vertex on the side where that hides least, unless its dot or every side lies under another label. */
export function labelVertex(model, scene, view, space, at) {
  const { x, y } = view.toScreen(scene.pointAt(at));
  const radius = scene.radiusAt(at) * view.dotScale;
  const dot = { x, y, width: radius, height: radius };
  if (!space.isFree(dot)) return null;

  const [text] = wrap(visible(model.nameAt(at)), VERTEX_FONT, Math.min(WIDEST, MOST_SHARE_OF_WIDTH * view.width), 1);
  const width = textWidth(text, VERTEX_FONT);
  const [across, down] = [radius + width / 2 + 2, radius + HEIGHT / 2];
  const sides = [
    [across, 0],
    [0, -down],
    [0, down],
    [-across, 0],
  ].map(([right, below]) => ({ x: x + right, y: y + below, width, height: HEIGHT }));
  const box = least(
    sides.filter((side) => space.isFree(side)),
    (side) => Math.round(20 * space.covered(side, NaN).others),
  );
  if (!box) return null;
  space.take(dot);
  return { ...space.take(box), at, text };
}
