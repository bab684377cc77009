import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";
import { noImportCircles } from "./scripts/no-import-circles.js";

/** Each folder of `src` may import only from those before it. docs/architecture.md describes them. */
const LAYERS = [
  "support",
  "graph",
  "formats",
  "program",
  "proof",
  "certificate",
  "greedy",
  "reduce",
  "bound",
  "mip",
  "exact",
  "search",
  "waivers",
  "threads",
  "hybrid",
  "solve",
  "report",
  "checker",
  "api",
  "bench",
  "cli",
];
/** These see programs only, never graphs, labels or files. */
const PROGRAM_ONLY = ["proof", "greedy", "reduce", "bound", "mip", "exact", "search", "waivers", "hybrid"];
/** The checker of certificates may see the network, the question and the verifier of sets, and nothing of ours that solves. */
const CHECKER_BARRED = "program/(?!(problem|verify)\\.js)";
/** Workers know nothing of solving. */
const BARRED = {
  threads: LAYERS.slice(1, LAYERS.indexOf("threads")),
  checker: LAYERS.slice(LAYERS.indexOf("program") + 1, LAYERS.indexOf("checker")),
};

const layering = LAYERS.map((layer, index) => {
  const barred = [
    ...LAYERS.slice(index + 1),
    ...(PROGRAM_ONLY.includes(layer) ? ["graph", "formats"] : (BARRED[layer] ?? [])),
  ];
  const others = ["index\\.js", "instances/", ...(layer === "checker" ? [CHECKER_BARRED] : [])];
  const pattern = `^(\\.\\./)+(${[...barred.map((folder) => `${folder}/`), ...others].join("|")})`;
  const message = `src/${layer} may not import that: imports run one way.`;
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex: pattern, message }] }],
      "no-restricted-syntax": [
        "error",
        { selector: `ImportExpression[source.value=/${pattern.replaceAll("/", "\\x2f")}/]`, message },
      ],
    },
  };
});

export default tseslint.config(
  { ignores: ["dist", "build", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**", "reports/studies/*.ts"],
    plugins: { local: { rules: { "no-import-circles": noImportCircles } } },
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "local/no-import-circles": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**"],
    ignores: ["src/cli/**", "src/bench/child.ts"],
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
  // AssemblyScript has types of its own, which its compiler checks in the build.
  { files: ["src/*/simd/**"], extends: [tseslint.configs.disableTypeChecked] },
  layering,
);
