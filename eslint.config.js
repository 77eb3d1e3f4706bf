import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, Plotly: "readonly", dash_clientside: "readonly" } },
    rules: { eqeqeq: "error", "prefer-const": ["error", { destructuring: "all" }], "no-var": "error" },
  },
];
