import { element, note, userText } from "../dom.js";
import { count, counted } from "../format.js";

/** What reading merged or assumed, and what it made of each column. */
export function readingSection({ data: { notes, readColumns, readColumnCount } }) {
  if (notes.length + readColumns.length === 0) return null;
  const row = ({ name, type, detail }) =>
    element(
      type ? "tr" : "tr.faint",
      element("th", { scope: "row" }, userText(name)),
      element("td", type || "not used"),
      element("td", userText(detail)),
    );
  return element(
    "details.reading",
    element(
      "summary",
      "How the input was read",
      element(
        "small",
        [notes.length > 0 && counted(notes.length, "note"), readColumnCount > 0 && counted(readColumnCount, "column")]
          .filter(Boolean)
          .join(", "),
      ),
    ),
    notes.map((text) => element("p", userText(text))),
    readColumns.length > 0 && element("table", readColumns.map(row)),
    readColumns.length < readColumnCount &&
      note(`${count(readColumns.length)} of the ${count(readColumnCount)} columns. All are in run.json.`),
  );
}
