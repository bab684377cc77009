import js from "@eslint/js";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";
import { noImportCircles } from "./scripts/no-import-circles.js";
import { oneWayImports } from "./scripts/one-way-imports.js";

export default tseslint.config(
  { ignores: ["dist", "build", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**", "reports/studies/*.ts"],
    plugins: { local: { rules: { "no-import-circles": noImportCircles, "one-way-imports": oneWayImports } } },
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "local/no-import-circles": "error",
      "local/one-way-imports": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**"],
    ignores: ["src/cli/**"],
    rules: {
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...["exit", "stdout", "stderr"].map((property) => ({
          object: "process",
          property,
          message: "Only the command prints or exits.",
        })),
      ],
    },
  },
  {
    files: ["src/**"],
    ignores: ["src/cli/**", "src/platform/**", "src/app/main.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        ...[
          "Identifier[name=/^(Buffer|NodeJS|process|require|setImmediate|SharedArrayBuffer|__dirname)$/]",
          ":matches(ImportDeclaration, ImportExpression)[source.value=/^node:|platform\\x2f(node|browser)/]",
          "MetaProperty",
        ].map((selector) => ({ selector, message: 'Only the command may know Node. Import from "#platform".' })),
      ],
      "no-restricted-imports": ["error", ...builtinModules],
    },
  },
  // AssemblyScript has types of its own, which its compiler checks in the build.
  { files: ["src/**/simd/**"], extends: [tseslint.configs.disableTypeChecked] },
);
