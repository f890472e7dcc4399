import { unpack } from "./packed.js";

/** A column of the input, or the true labels, by position in the directory. */
export class Column {
  #data;
  #codes;
  #missing;

  constructor(data) {
    this.#data = data;
    this.#missing = new Set(data.missing);
    this.name = data.name;

    /** "number", "text", or "code" for numbers that stand for categories. */
    this.kind = data.kind;
  }

  /** The cell as the user wrote it. */
  textAt(at) {
    return this.#data.texts[this.#entryAt(at)] ?? "";
  }

  /** The cell as a number, or as text in a column of text; null if it is missing. */
  valueAt(at) {
    const entry = this.#entryAt(at);
    if (entry < 0 || this.#missing.has(entry)) return null;
    const text = this.#data.texts[entry];
    return this.kind === "text" ? text : (this.#data.numbers?.[entry] ?? Number(text));
  }

  #entryAt(at) {
    this.#codes ??= unpack(this.#data.codes);
    return this.#codes[at] - 1;
  }
}
