// What the page says before it shows anything: whether there is structure, what mattered, and every warning.
import { element, userText } from "../dom.js";
import { count, counted } from "../format.js";

const WARNINGS_SHOWN = 3;

const VERDICTS = {
  clear: { badge: "Clear structure" },
  weak: { badge: "Weak structure", doubt: "The structure is weak, so treat these clusters with care." },
  none: { badge: "No structure", doubt: "Structureless data would give clusters as good as these." },
  untested: {
    badge: "Not tested",
    findings: [
      "The published method returns clusters for any input, even noise. The default method tests whether there are any.",
    ],
  },
};

/** The sentence that a saved figure must carry when the clusters are in doubt. */
export const doubt = ({ structure }) => VERDICTS[structure]?.doubt;

export function headline({ structure, filled, data }) {
  const found =
    structure === "none"
      ? "No clear clusters"
      : counted(filled.length, structure === "weak" ? "weak cluster" : "cluster");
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

export function verdict({ structure = "untested", data }) {
  const findings = data.tuning?.findings ?? VERDICTS.untested.findings;
  return [
    element(
      `div.verdict.${structure}`,
      element("b.badge", VERDICTS[structure].badge),
      element(
        "p.findings",
        findings.map((finding) => [userText(finding), " "]),
      ),
    ),
    warningList(data.warnings),
  ];
}
