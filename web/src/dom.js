// Every node of the page is made here, and strings only ever become text nodes: no user's text is parsed as markup.

/** element("p.note", { title: "…" }, "text", child, [more]). The properties are optional; null and false are skipped. */
export function element(selector, ...content) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  if (content[0]?.constructor === Object) {
    const { style, ...properties } = content.shift();
    Object.assign(node, properties);
    Object.assign(node.style, style);
  }
  node.append(...content.flat(Infinity).filter((child) => child != null && child !== false));
  return node;
}

/** Shows direction controls as symbols, so that a name can reorder neither itself nor its surroundings. */
export const visible = (text) => text.replace(/[\u202a-\u202e\u2066-\u2069]/g, "\ufffd");

/** An id, a feature or any other text of the user's. */
export const userText = (text) => element("bdi", visible(text));

/** The same for a chart, which takes only strings. */
export const isolated = (text) => `\u2068${visible(text)}\u2069`;

export const note = (...content) => element("p.note", content);

export const swatch = (color) => element("span.swatch", { style: { background: color } });

export const bar = (share, color) =>
  element("span.bar", element("span", { style: { width: `${100 * Math.max(0, Math.min(1, share))}%`, background: color } }));

/** Figures with captions, from [caption, value, explanation]. Those without a value are left out. */
export const figures = (items) =>
  element(
    "dl.figures",
    items
      .filter(([, value]) => value != null)
      .map(([caption, value, title = ""]) => element("div", { title }, element("dt", caption), element("dd", value))),
  );
