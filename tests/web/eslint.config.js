import js from "@eslint/js";
import globals from "globals";

const markupProperties = ["innerHTML", "outerHTML", "insertAdjacentHTML"];
const markupBans = markupProperties.map((property) => ({
  property,
  message: "Users' text must stay text: use make() or textContent.",
}));

export default [
  js.configs.recommended,
  {
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      "no-multi-assign": "error",
      "no-nested-ternary": "error",
      "one-var": ["error", "never"],
      "prefer-const": "error",
    },
  },
  {
    files: ["src/**"],
    languageOptions: { globals: { ...globals.browser, Plotly: "readonly" } },
    rules: { "no-restricted-properties": ["error", ...markupBans] },
  },
  {
    files: ["tests/**"],
    languageOptions: { globals: globals.node },
  },
];
