// What .ci/lint asks of the playground's JavaScript and of the stepper's.
const js = require("@eslint/js");
const globals = require("globals");

const where = (files, names, sourceType) => ({ files, languageOptions: { globals: names, sourceType } });

module.exports = [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-shadow": "error", "no-eval": "error" } },
  {
    rules: {
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) =>
        ({ property, message: "Text enters a page only as text nodes." }))],
    },
  },
  where(["playground/page/*.js", "playground/payload.js"], globals.browser, "module"),
  where(["playground/worker.js"], globals.worker, "module"),
  where(["playground/build.js", "playground/eslint.config.js"], globals.node, "commonjs"),
  where(["semantics/machines/trace/*.js"], globals.browser, "script"),
];
