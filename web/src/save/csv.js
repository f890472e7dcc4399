// CSV by the rules of "gccfp export": text is always quoted and numbers never, and no cell can run as a formula.

const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[-+]?\d+)?$/i;
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

const quoted = (text) =>
  `"${(FORMULA.test(text) && !/^-[\d.]*$/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

/** Whether a spreadsheet would change this text by taking it for a number. */
export const losesDigits = (text) => /^(0\d+|\d{16,})$/.test(text);

/** `columns` have a `name`, `textAt(row)` and `isNumeric`. */
export function csvFile(columns, rows) {
  const cell = (column, row) => {
    const text = column.textAt(row);
    return text === "" || (column.isNumeric && PLAIN_NUMBER.test(text)) ? text : quoted(text);
  };
  const lines = [
    columns.map(({ name }) => quoted(name)),
    ...rows.map((row) => columns.map((column) => cell(column, row))),
  ];
  const text = lines.map((cells) => `${cells.join(",")}\r\n`).join("");

  // Excel needs a byte-order mark to see UTF-8, and some programs stumble on one.
  return new Blob([/[\u0080-\uffff]/.test(text) ? "\ufeff" : "", text], { type: "text/csv" });
}
