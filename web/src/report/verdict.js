// What the page says before it shows anything: what the fit found, and every warning.
import { element, userText } from "../dom.js";
import { count, counted } from "../format.js";

const WARNINGS_SHOWN = 3;

const UNTESTED = "The published method returns clusters for any input, even noise.";

export function headline({ filled, data }) {
  const found = counted(filled.length, "cluster");
  return data.source === "" ? found : `${found} in ${data.source}`;
}

function warningList(warnings) {
  const line = (text) => element("p.warning", element("b", "Warning"), " ", userText(text));
  const rest = warnings.slice(WARNINGS_SHOWN);
  return [
    warnings.slice(0, WARNINGS_SHOWN).map(line),
    rest.length > 0 && element("details", element("summary", `${count(rest.length)} more`), rest.map(line)),
  ];
}

export function verdict({ data }) {
  const findings = (data.tuning?.findings ?? [UNTESTED]).map((finding) => [userText(finding), " "]);
  const badge = !data.tuning && element("b.badge", "Not tested");
  return [element("div.verdict", badge, element("p.findings", findings)), warningList(data.warnings)];
}
