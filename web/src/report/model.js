import { median } from "d3";
import { byCluster, uncolored } from "./colorings.js";
import { Column } from "./column.js";
import { valueFirst } from "./feature-names.js";
import { readLevels } from "./level.js";
import { unpack } from "./packed.js";

/** Links the page's data (written by Gccfp.IO/Reports) into objects, and holds what is selected. */
export class Model {
  #listeners = [];
  #colorListeners = [];
  #levelListeners = [];

  /** { cluster } or { vertex }, or neither. */
  selection = {};

  constructor(data) {
    this.data = data;
    this.percents = unpack(data.directory.strengths);
    this.degrees = unpack(data.directory.degrees);
    this.truth = data.truthColumn && new Column(data.truthColumn);
    this.columns = data.columns.map((column) => new Column(column));
    this.shades = data.shades.map((shade, at) => ({ ...shade, key: `feature ${at}`, title: valueFirst(data.views[shade.view].name, shade.name) }));
    this.structure = data.tuning?.structure;
    this.levels = readLevels(data);
    this.result = this.levels.find((level) => level.isResult);
    this.#enter(this.result);
    this.drawn = new Map(data.sample.map((detail, at) => [at, { ...this.#listed(at), ...detail }]));
    for (const { clusters, labels } of this.levels) {
      for (const vertex of this.drawn.values()) clusters[labels[vertex.at]].members.push(vertex);
    }
    this.edges = data.edges.map((ends) => ends.map((at) => this.drawn.get(at)));
    this.mapped = data.positions.length > 0 ? this.labels.length : this.drawn.size;
    this.usualDegree = Math.max(1, median(this.drawn.values(), (vertex) => vertex.degree));
    this.isSample = this.drawn.size < data.vertexCount;

    // Colours would make groups cut from noise look like a finding.
    this.coloring = this.structure === "none" ? uncolored() : byCluster(this);
  }

  /** A vertex by its position in the directory. Only drawn ones have memberships, features and neighbours, and past the listed ones there is no id. */
  vertex(at) {
    return this.drawn.get(at) ?? this.#listed(at);
  }

  nameAt(at) {
    const { ids, names } = this.data.directory;
    return names[at] || ids[at];
  }

  /** A cluster is shown at its own level, unless a finer one is given, which opens it into its parts. */
  select(selection, level = selection.cluster?.level ?? this.level) {
    this.selection = selection;
    if (level !== this.level) {
      this.#enter(level);
      for (const vertex of this.drawn.values()) vertex.cluster = this.clusters[this.labels[vertex.at]];
      for (const listener of this.#levelListeners) listener(level);
    }
    for (const listener of this.#listeners) listener(selection);
  }

  onSelect(listener) {
    this.#listeners.push(listener);
  }

  colorBy(coloring) {
    this.coloring = coloring;
    for (const listener of this.#colorListeners) listener(coloring);
  }

  onColor(listener) {
    this.#colorListeners.push(listener);
  }

  onLevel(listener) {
    this.#levelListeners.push(listener);
  }

  /** The model's clusters and labels, and each vertex's `cluster`, are those of the level that is shown. */
  #enter(level) {
    Object.assign(this, { level, clusters: level.clusters, filled: level.filled, labels: level.labels });
  }

  #listed(at) {
    const id = this.data.directory.ids[at];
    return { at, id, name: this.nameAt(at), cluster: this.clusters[this.labels[at]], strength: this.percents[at] / 100, degree: this.degrees[at] };
  }
}
