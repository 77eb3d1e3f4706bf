// Holds the styles to the browsers that package.json lists.
const harmlessWhereMissing = ["properties.scrollbar-width", "properties.overscroll-behavior", "properties.resize"];

export default {
  plugins: ["stylelint-browser-compat"],
  rules: {
    "plugin/browser-compat": [true, { allow: { prefix: false, partialImplementation: true, features: harmlessWhereMissing } }],
  },
};
