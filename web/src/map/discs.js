// The map "by cluster": a disc for each cluster, near the clusters that it is linked to, with its members in rings.
// Unlike a layout of the edges, it keeps clusters apart when the edges disagree with them or do not exist.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY, mean, packSiblings, sum } from "d3";

// Beyond this many discs a simulation takes seconds, and plain packing has to do.
const MOST_SIMULATED = 600;
const TURN = 2 * Math.PI;

/** Sets each cluster's `disc` and each drawn vertex's `seat`, in units that give a vertex a radius of about 1. */
export function placeDiscs(model, shape) {
  const drawnShare = model.drawn.size / model.data.vertexCount;
  const radii = model.filled.map((cluster) => Math.sqrt(Math.max(cluster.size * drawnShare, cluster.members.length)) + 0.4);
  const gap = Math.max(0.8, mean(radii) * (radii.length > 30 ? 0.16 : 0.26));
  const discs = packSiblings(radii.map((radius) => ({ radius, r: radius + gap })));
  model.filled.forEach((cluster, at) => (cluster.disc = discs[at]));
  if (discs.length <= MOST_SIMULATED) pullLinkedTogether(model, discs, shape);
  for (const cluster of model.filled) seatMembers(model, cluster);
}

function pullLinkedTogether(model, discs, shape) {
  const links = model.filled.flatMap((cluster) => {
    const total = sum(cluster.links, ([, edges]) => edges);
    return cluster.links.map(([other, edges]) => ({ source: cluster.disc, target: model.clusters[other].disc, share: edges / total }));
  });
  const linkForce = forceLink(links).distance((link) => link.source.r + link.target.r).strength((link) => 0.6 * link.share);
  const simulation = forceSimulation(discs).stop().force("links", linkForce);
  const squeeze = (across, down) => simulation.force("x", forceX().strength(across)).force("y", forceY().strength(down));

  // First the discs pass through each other to find their neighbours.
  squeeze(0.02, 0.02).force("apart", forceManyBody().strength((disc) => -0.15 * disc.r ** 2).theta(1.2)).tick(120);
  layAlongWidth(discs);

  // Then they are pressed into the screen's shape, and the last pushes end all overlap.
  (shape > 1 ? squeeze(0.03, 0.16) : squeeze(0.09, 0.07)).force("apart", forceCollide((disc) => disc.r).iterations(2));
  simulation.alpha(0.7).alphaDecay(0.04).tick(90).alpha(0).tick(40);
}

/** Turns the whole so that its long axis lies across the screen. */
export function layAlongWidth(discs) {
  const [x, y] = [mean(discs, (disc) => disc.x), mean(discs, (disc) => disc.y)];
  const skew = sum(discs, (disc) => (disc.x - x) * (disc.y - y));
  const angle = Math.atan2(2 * skew, sum(discs, (disc) => (disc.x - x) ** 2 - (disc.y - y) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const disc of discs) [disc.x, disc.y] = [disc.x * cos + disc.y * sin, disc.y * cos - disc.x * sin];
}

/** The direction in which a vertex's other memberships and outside neighbours pull it. */
function bearing(model, vertex) {
  const home = vertex.cluster.disc;
  let [x, y] = [1e-3 * Math.cos(vertex.at * 2.4), 1e-3 * Math.sin(vertex.at * 2.4)];
  for (const [number, pull] of model.level.isResult ? [...vertex.counts, ...vertex.parts] : []) {
    const disc = model.clusters[number].disc;
    if (!disc || disc === home) continue;
    const distance = Math.hypot(disc.x - home.x, disc.y - home.y);
    x += (pull * (disc.x - home.x)) / distance;
    y += (pull * (disc.y - home.y)) / distance;
  }
  return Math.atan2(y, x);
}

/** The clearest members sit in the middle. Each ring is evenly spaced, in the order of its members' bearings. */
function seatMembers(model, { disc, members }) {
  const waiting = [...members].sort((a, b) => b.strength - a.strength || b.degree - a.degree);
  const rings = Math.max(1, Math.round(Math.sqrt(members.length / Math.PI)));
  for (let ring = 0, seated = 0; ring < rings; ring++) {
    const end = Math.round(members.length * ((ring + 1) / rings) ** 2);
    const seats = waiting.slice(seated, end).map((vertex) => ({ vertex, angle: bearing(model, vertex) })).sort((a, b) => a.angle - b.angle);
    const lag = (seat, at) => seat.angle - (TURN * at) / seats.length;
    const start = Math.atan2(sum(seats, (seat, at) => Math.sin(lag(seat, at))), sum(seats, (seat, at) => Math.cos(lag(seat, at))));
    const distance = seats.length === 1 ? 0 : ((disc.radius - 0.4) * (ring + 0.5)) / rings;
    seats.forEach(({ vertex }, at) => {
      const angle = start + (TURN * at) / seats.length;
      vertex.seat = { x: disc.x + distance * Math.cos(angle), y: disc.y + distance * Math.sin(angle) };
    });
    seated = end;
  }
}
