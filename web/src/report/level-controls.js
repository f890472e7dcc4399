// The ways to move between levels: buttons for the whole map, and links in the panels.
import { element, note } from "../dom.js";
import { count, counted } from "../format.js";
import { byCluster } from "./colorings.js";
import { firstParts, firstWhole } from "./level.js";
import { clusterRow, subheading } from "./parts.js";

/** The sentence that goes with anything shown of a level other than the result. */
export const otherLevel = ({ level, result }) =>
  !level.isResult &&
  `This is level ${level.name} of levels.tsv; the result has ${counted(result.filled.length, "cluster")}.`;

/** Under any other colours, the map would not show the change. */
function showAt(model, selection, level) {
  if (model.coloring.key !== "cluster") model.colorBy(byCluster(model));
  model.select(selection, level);
}

export function levelButtons(model) {
  if (model.levels.length < 2) return null;
  const buttons = model.levels.map((level) => {
    const title = `${counted(level.filled.length, "cluster")}${level.isResult ? ", the result" : ""}`;
    return element(
      level.isResult ? "button.result" : "button",
      { title, ariaLabel: title, onclick: () => showAt(model, {}, level) },
      count(level.filled.length),
    );
  });
  const remark = note();
  const follow = () => {
    buttons.forEach((button, depth) => (button.ariaPressed = String(model.levels[depth] === model.level)));
    remark.textContent = otherLevel(model) || "";
  };
  model.onLevel(follow);
  follow();
  return element(
    "div.levels",
    element("b", "Levels"),
    element("div.buttons", buttons),
    element("small", "clusters"),
    remark,
  );
}

const rowWithin = (model, cluster, wholeSize) =>
  clusterRow(model, cluster, cluster.size / wholeSize, count(cluster.size));

/** A cluster's parts, which a button shows on the map, and the cluster that it is part of. */
export function relatives(model, cluster) {
  const [parts, whole] = [firstParts(cluster), firstWhole(cluster)];
  const isOpen = model.level !== cluster.level;
  const toggle = () => showAt(model, { cluster }, isOpen ? cluster.level : parts[0].level);
  return [
    parts.length > 0 &&
      element(
        "section.parts",
        subheading(`Its ${count(parts.length)} parts at level ${parts[0].level.name}`, "vertices"),
        parts.map((part) => rowWithin(model, part, cluster.size)),
        element("button.action", { onclick: toggle }, isOpen ? "Join its parts on the map" : "Open it on the map"),
      ),
    whole &&
      element(
        "section.whole",
        subheading(`Part of, at level ${whole.level.name}`, "vertices"),
        rowWithin(model, whole, whole.size),
      ),
  ];
}

export function clustersOfVertex(model, { at }) {
  if (model.levels.length < 2) return null;
  const clusters = model.levels.map((level) => level.clusters[level.labels[at]]);
  return element(
    "section.lineage",
    subheading("Its cluster at each level", "coarse to fine"),
    clusters.map((cluster) => clusterRow(model, cluster, cluster.size / clusters[0].size, cluster.level.name)),
  );
}
