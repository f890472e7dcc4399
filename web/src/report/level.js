import { unpack } from "./packed.js";

const NO_COLOR = "#a9b2bd";

// Only the result's clusters have examples, strengths and true labels.
const NO_DETAILS = { core: [], boundary: [], labels: [] };

/** One of the nested clusterings, or the only one. A cluster knows its `level`, its `parent` and its `parts`. */
export class Level {
  #readLabels;
  #labels;

  constructor(clusters, isResult, readLabels) {
    this.isResult = isResult;
    this.#readLabels = readLabels;
    this.clusters = clusters.map((cluster, number) => ({
      ...NO_DETAILS,
      ...cluster,
      number,
      level: this,
      members: [],
      parts: [],
      color: NO_COLOR,
    }));
    this.filled = this.clusters.filter((cluster) => cluster.size > 0).sort((a, b) => b.size - a.size);
  }

  /** Its column in levels.tsv. */
  get name() {
    return `k${this.filled.length}`;
  }

  /** The cluster's number for each position in the directory. */
  get labels() {
    this.#labels ??= this.#readLabels();
    return this.#labels;
  }
}

/** Coarse to fine. The page holds the finest level's labels, and the others follow from each cluster's parent. */
export function readLevels(data) {
  const readResult = () => unpack(data.directory.clusters);
  if (data.levels.length === 0) return [new Level(data.clusters, true, readResult)];

  const readOther = (depth) => {
    if (depth + 1 === levels.length) return unpack(data.finestLabels);
    const { parents } = data.levels[depth + 1];
    return levels[depth + 1].labels.map((part) => parents[part]);
  };
  const levels = data.levels.map(({ isResult, clusters }, depth) =>
    isResult ? new Level(data.clusters, true, readResult) : new Level(clusters, false, () => readOther(depth)),
  );
  for (let depth = 1; depth < levels.length; depth++) {
    for (const part of levels[depth].filled) {
      part.parent = levels[depth - 1].clusters[data.levels[depth].parents[part.number]];
      part.parent.parts.push(part);
    }
  }
  return levels;
}

export const holdsVertex = (cluster, at) => cluster.level.labels[at] === cluster.number;

/** Whether a cluster is another, or a part of it at any depth. */
export const liesWithin = (cluster, whole) =>
  cluster != null && (cluster === whole || liesWithin(cluster.parent, whole));

/** Its parts at the first level that divides it; none if no level does. */
export const firstParts = ({ parts }) => (parts.length === 1 ? firstParts(parts[0]) : parts);

/** The smallest cluster that holds it and more, if any. */
export const firstWhole = ({ parent }) => (parent?.parts.length === 1 ? firstWhole(parent) : parent);
