import { element } from "../dom.js";

const KEEP_ADDRESS_MS = 60_000;

/** A file name from any text: letters and digits, with hyphens between. */
export const fileStem = (text) =>
  [...text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")].slice(0, 60).join("").replace(/^-|-$/g, "") || "figure";

export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_ADDRESS_MS);
}
