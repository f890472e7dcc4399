// What is drawn under and over the stage: the discs, and the selection, which stays bright while the stage fades.

const INK = "#1c2430";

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
    painter.fill(disc, disc.cluster.color, 0.12);
    painter.outline(disc, disc.cluster.color, 0.55, 1);
  }
}

function paintCluster(painter, scene, cluster) {
  const lines = scene.edges.filter((line) => line.source.vertex.cluster === cluster || line.target.vertex.cluster === cluster);
  const opacity = Math.min(0.5, 8 / Math.sqrt(lines.length));
  for (const line of lines) painter.line(line.source, line.target, cluster.color, opacity, 0.7);
  if (lines.length === 0) paintLinks(painter, scene.links.filter((link) => link.clusters.includes(cluster)), cluster.color, 0.7);
  if (scene.discs.length > 0) {
    painter.fill(cluster.disc, "#fff", 0.6);
    painter.outline(cluster.disc, cluster.color, 1, 2);
  }
  for (const vertex of cluster.members) painter.fill(scene.dots.get(vertex), cluster.color);
}

function paintVertex(painter, scene, model, vertex) {
  const dot = scene.dots.get(vertex);
  const drawn = scene.edges.flatMap(({ source, target }) => (source === dot ? target : target === dot ? source : []));
  const neighbors = new Set([...drawn, ...vertex.named.flatMap((at) => scene.dots.get(model.drawn.get(at)) ?? [])]);
  for (const neighbor of neighbors) painter.line(dot, neighbor, neighbor.color, Math.min(0.8, 5 / Math.sqrt(neighbors.size)), 1.2);
  for (const shown of [...neighbors, dot]) painter.fill(shown, shown.color);
  painter.outline(dot, INK, 1, 2, 3);
}

export function paintSelection(painter, scene, model) {
  const { cluster, vertex } = model.selection;
  if (scene.dots.has(vertex)) paintVertex(painter, scene, model, vertex);
  else if (cluster ?? vertex) paintCluster(painter, scene, cluster ?? vertex.cluster);
}
