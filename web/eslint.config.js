import js from "@eslint/js";
import globals from "globals";

// Files that are older than the linter. Every other script is checked, so a new one needs no entry here.
const unchecked = [
  "build.js",
  "src/{charts,dom,format,main,sweep}.js",
  "src/map/{canvas-stage,colors,discs,forces,highlight,labels,map,painter,projection,scene,webgl-stage}.js",
  "src/report/{cluster-list,cluster-panel,evidence,model,page,parts,search,truth,vertex-panel}.js",
];

const markupSinks = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  { ignores: unchecked },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": ["error", ...markupSinks.map((property) => ({ property, message: "Users' text must never be parsed as markup." }))],
    },
  },
  { files: ["bench/**"], languageOptions: { globals: globals.node } },
];
