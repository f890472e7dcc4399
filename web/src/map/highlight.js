// What is drawn under and over the stage: the discs, and the selection, which stays bright while the stage fades.
import { holdsVertex, liesWithin } from "../report/level.js";
import { cloudImage } from "./cloud.js";

const INK = "#1c2430";

/** The opacity of all that is not selected. */
export const FADED = 0.2;

function paintLinks(painter, links, color, opacity) {
  for (const { clusters: [{ disc: a }, { disc: b }], share } of links) {
    const distance = Math.hypot(b.x - a.x, b.y - a.y);
    const rim = (from, to) => ({ x: from.x + ((to.x - from.x) * from.radius) / distance, y: from.y + ((to.y - from.y) * from.radius) / distance });
    const widest = Math.min(12, 0.5 * Math.min(a.radius, b.radius) * painter.view.scale);
    painter.line(rim(a, b), rim(b, a), color, opacity, Math.max(0.7, share * widest));
  }
}

export function paintGround(painter, scene) {
  paintLinks(painter, scene.links, "#7d8896", Math.min(0.45, 6 / Math.sqrt(scene.links.length)));
  for (const disc of scene.discs) {
    painter.fill(disc, "#fff", 0.9);
    painter.fill(disc, scene.tint(disc.cluster), 0.12);
    painter.outline(disc, scene.tint(disc.cluster), 0.55, 1);
  }
  if (scene.isCloud) painter.image(cloudImage(scene, painter.view, painter.density));
}

/** The stage's own part, for a painter that stands in for it. */
export function paintStage(painter, scene, lineWidth) {
  for (const line of scene.lines) painter.line(line.source, line.target, line.color, scene.lineOpacity, lineWidth);
  for (const dot of scene.dots.values()) painter.fill(dot, dot.color);
}

function paintCluster(painter, scene, cluster) {
  const lines = scene.edges.filter((line) => holdsVertex(cluster, line.source.vertex.at) || holdsVertex(cluster, line.target.vertex.at));
  const opacity = Math.min(0.5, 8 / Math.sqrt(lines.length));
  for (const line of lines) painter.line(line.source, line.target, line.color, opacity, 0.7);
  if (lines.length === 0) paintLinks(painter, scene.links.filter((link) => link.clusters.includes(cluster)), scene.tint(cluster), 0.7);
  for (const disc of scene.discs.filter((other) => liesWithin(other.cluster, cluster))) {
    painter.fill(disc, "#fff", 0.6);
    painter.outline(disc, scene.tint(disc.cluster), 1, 2);
  }
  if (scene.isCloud) painter.image(cloudImage(scene, painter.view, painter.density, (at) => holdsVertex(cluster, at)));
  for (const dot of scene.dots.values()) if (holdsVertex(cluster, dot.vertex.at)) painter.fill(dot, dot.color);
}

function paintVertex(painter, scene, dot) {
  const neighbors = scene.neighborsOf(dot.vertex).flatMap((at) => scene.dotOf({ at }) ?? []);
  for (const neighbor of neighbors) painter.line(dot, neighbor, neighbor.color, Math.min(0.8, 5 / Math.sqrt(neighbors.length)), 1.2);
  for (const shown of [...neighbors, dot]) painter.fill(shown, shown.color);
  painter.outline(dot, INK, 1, 2, 3);
}

/** The lines from clusters' labels to the spots that they name. */
export function paintLeaders(painter, { clusters }) {
  const { toMap, dotScale } = painter.view;
  for (const { leader } of clusters.filter((label) => label.leader && !label.faded)) {
    painter.line(toMap(leader.from), toMap(leader.to), INK, 0.75, 1);
    painter.fill({ ...toMap(leader.to), radius: 1.8 / dotScale }, INK);
  }
}

export function paintSelection(painter, scene, { cluster, vertex }) {
  const dot = scene.dotOf(vertex);
  if (dot) paintVertex(painter, scene, dot);
  else if (cluster ?? vertex) paintCluster(painter, scene, cluster ?? vertex.cluster);
}
