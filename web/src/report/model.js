import { median } from "d3";
import { byCluster } from "./colorings.js";
import { Column } from "./column.js";
import { valueFirst } from "./feature-names.js";
import { unpack } from "./packed.js";

/** Links the page's data (written by Gccfp.IO/Reports) into objects, and holds what is selected. */
export class Model {
  #listeners = [];
  #colorListeners = [];

  /** { cluster } or { vertex }, or neither. */
  selection = {};

  constructor(data) {
    this.data = data;
    this.labels = unpack(data.directory.clusters);
    this.percents = unpack(data.directory.strengths);
    this.degrees = unpack(data.directory.degrees);
    this.truth = data.truthColumn && new Column(data.truthColumn);
    this.columns = data.columns.map((column) => new Column(column));
    this.shades = data.shades.map((shade, at) => ({ ...shade, key: `feature ${at}`, title: valueFirst(data.views[shade.view].name, shade.name) }));
    this.clusters = data.clusters.map((cluster, number) => ({ ...cluster, number, members: [], color: "#a9b2bd" }));
    this.filled = this.clusters.filter((cluster) => cluster.size > 0).sort((a, b) => b.size - a.size);
    this.drawn = new Map(data.sample.map((detail, at) => [at, { ...this.#listed(at), ...detail }]));
    for (const vertex of this.drawn.values()) vertex.cluster.members.push(vertex);
    this.edges = data.edges.map((ends) => ends.map((at) => this.drawn.get(at)));
    this.mapped = data.positions.length > 0 ? this.labels.length : this.drawn.size;
    this.usualDegree = Math.max(1, median(this.drawn.values(), (vertex) => vertex.degree));
    this.isSample = this.drawn.size < data.vertexCount;
    this.coloring = byCluster(this);
  }

  /** A vertex by its position in the directory. Only drawn ones have memberships, features and neighbours, and past the listed ones there is no id. */
  vertex(at) {
    return this.drawn.get(at) ?? this.#listed(at);
  }

  nameAt(at) {
    const { ids, names } = this.data.directory;
    return names[at] || ids[at];
  }

  select(selection) {
    this.selection = selection;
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

  #listed(at) {
    const id = this.data.directory.ids[at];
    return { at, id, name: this.nameAt(at), cluster: this.clusters[this.labels[at]], strength: this.percents[at] / 100, degree: this.degrees[at] };
  }
}
