/** Links the page's data (written by Gccfp.IO/Reports) into objects, and holds what is selected. */
export class Model {
  #listeners = [];

  /** { cluster } or { vertex }, or neither. */
  selection = {};

  constructor(data) {
    this.data = data;
    this.clusters = data.clusters.map((cluster, number) => ({ ...cluster, number, members: [], color: "#a9b2bd" }));
    this.filled = this.clusters.filter((cluster) => cluster.size > 0).sort((a, b) => b.size - a.size);
    this.drawn = new Map(data.sample.map((detail) => [detail.at, { ...this.#listed(detail.at), ...detail }]));
    for (const vertex of this.drawn.values()) vertex.cluster.members.push(vertex);
    this.edges = data.edges.map((ends) => ends.map((at) => this.drawn.get(at)));
    this.isSample = this.drawn.size < data.vertexCount;
  }

  /** A vertex by its position in the directory. Only drawn ones have memberships, features and neighbours. */
  vertex(at) {
    return this.drawn.get(at) ?? this.#listed(at);
  }

  select(selection) {
    this.selection = selection;
    for (const listener of this.#listeners) listener(selection);
  }

  onSelect(listener) {
    this.#listeners.push(listener);
  }

  #listed(at) {
    const { ids, clusters, strengths } = this.data.directory;
    return { at, id: ids[at], cluster: this.clusters[clusters[at]], strength: strengths[at] };
  }
}
