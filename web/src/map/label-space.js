const CELL = 6;
const GAP = 2;

const collide = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 + GAP && Math.abs(a.y - b.y) < (a.height + b.height) / 2 + GAP / 2;

/** The room for labels in a view. A box is { x, y, width, height } in pixels, about its middle. */
export class LabelSpace {
  #taken = [];
  #view;
  #columns;
  #owners;

  constructor(view) {
    this.#view = view;
    this.#columns = Math.ceil(view.width / CELL) + 1;
    this.#owners = new Int32Array(this.#columns * (Math.ceil(view.height / CELL) + 1)).fill(-1);
  }

  isFree(box) {
    const { width, height } = this.#view;
    const inside =
      Math.abs(box.x - width / 2) <= (width - box.width) / 2 &&
      Math.abs(box.y - height / 2) <= (height - box.height) / 2;
    return inside && !this.#taken.some((other) => collide(box, other));
  }

  take(box) {
    this.#taken.push(box);
    return box;
  }

  /** Notes that a dot of a cluster lies here. */
  mark({ x, y }, radius, cluster) {
    this.#forCells({ x, y, width: 1.6 * radius, height: 1.6 * radius }, (cell) => (this.#owners[cell] = cluster));
  }

  /** The shares of a box that cover dots of one cluster, and dots of the others. */
  covered(box, cluster) {
    let [own, others, cells] = [0, 0, 0];
    this.#forCells(box, (cell) => {
      cells++;
      if (this.#owners[cell] === cluster) own++;
      else if (this.#owners[cell] >= 0) others++;
    });
    return { own: own / cells, others: others / cells };
  }

  #forCells({ x, y, width, height }, visit) {
    const cellOf = (pixel, most) => Math.floor(Math.max(0, Math.min(most, pixel)) / CELL);
    const [left, right] = [cellOf(x - width / 2, this.#view.width), cellOf(x + width / 2, this.#view.width)];
    const bottom = cellOf(y + height / 2, this.#view.height);
    for (let row = cellOf(y - height / 2, this.#view.height); row <= bottom; row++) {
      for (let column = left; column <= right; column++) visit(row * this.#columns + column);
    }
  }
}
