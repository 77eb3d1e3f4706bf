import js from "@eslint/js";
import compat from "eslint-plugin-compat";
import globals from "globals";

// The plug-in checks the browsers' interfaces against the list in package.json, but reads no selectors.
const NEWER_SELECTOR = "/:has\\(|:popover-open|:user-(in)?valid|:state\\(|:open\\b|:dir\\(/";
const message = "Some of the supported browsers throw on this selector.";

export default [
  js.configs.recommended,
  compat.configs["flat/recommended"],
  {
    languageOptions: { ecmaVersion: 2022, globals: { ...globals.browser, Plotly: "readonly" } },
    settings: { lintAllEsApis: true },
    rules: {
      eqeqeq: "error",
      "prefer-const": ["error", { destructuring: "all" }],
      "no-var": "error",
      "no-restricted-syntax": ["error",
        { selector: `Literal[value=${NEWER_SELECTOR}]`, message },
        { selector: `TemplateElement[value.raw=${NEWER_SELECTOR}]`, message },
        { selector: "Literal[regex.pattern=/\\(\\?<[=!]/], StaticBlock", message: "Safari has this syntax only from 16.4." },
      ],
    },
  },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
];
