/** The library as a guest in someone else's process. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { compare, exportModel, InputError, solve, verify } from "../../src/index.js";
import { KARATE, ROOT, scratch, start } from "../helpers/files.js";
import { dimacs, tangle } from "../helpers/graphs.js";
import { keysIn, typeOf } from "../../src/base/options.js";

const file = scratch();
const INDEX = join(ROOT, "dist/index.js");
const hard = file("hard.dimacs", dimacs(tangle(400, 4)));
const script = (code) =>
  start(process.execPath, ["--input-type=module", "-e", `import * as mpids from "${pathToFileURL(INDEX)}";\n${code}`])
    .done;

test.each([
  ["solve", "hybrid", 1, ""],
  ["solve", "hybrid", 4, ""],
  ["solve", "hybrid", 4, "async"],
  ["solve", "ilp", 2, ""],
  ["compare", "hybrid", 4, ""],
])(
  "%s by %s rejects with the error of listener call %i %s, and leaves nothing running",
  async (call, method, nth, async) => {
    const options = JSON.stringify({
      timeLimit: 1000,
      threads: 2,
      ...(call === "solve" ? { method } : { methods: [method] }),
    });
    const outcome = await script(`
    let calls = 0;
    const onProgress = ${async} () => { if (++calls === ${nth}) throw new Error("mine"); };
    await mpids.${call}(${JSON.stringify(hard)}, { ...${options}, onProgress }).catch((error) => console.log(error.message));`);
    expect(outcome).toEqual({ code: 0, stdout: "mine\n", stderr: "" });
  },
);

test("an error in onWarning is the rejection of any call", async () => {
  const error = new Error("mine");
  const options = {
    // Those without a cost get a warning.
    costs: { 1: 2 },
    onWarning: () => {
      throw error;
    },
  };
  const network = Buffer.from("3 2\n1 2\n2 3\n");
  const calls = [
    solve(network, options),
    compare(network, options),
    verify(network, [2], options),
    exportModel(network, { ...options, to: "lp" }),
  ];
  for (const { reason } of await Promise.allSettled(calls)) expect(reason).toBe(error);
});

test("solves that are cut short while their workers load leave no file or thread behind", async (context) => {
  context.skip(!existsSync("/proc/self/fd"), "counts open files through /proc");
  const { stdout, stderr } = await script(`
    import { readdirSync } from "node:fs";
    const count = async () => {
      await new Promise((resolve) => setTimeout(resolve, 1500));
      return ["fd", "task"].map((folder) => readdirSync("/proc/self/" + folder).length);
    };
    const solve = (run) => mpids.solve(${JSON.stringify(hard)}, { method: run % 2 ? "ilp" : "hybrid", threads: 2, timeLimit: 0.03 + (run % 10) / 100 });
    await solve(9);
    const before = await count();
    for (let run = 0; run < 60; run++) await solve(run);
    console.log(JSON.stringify([before, await count()]));`);
  const [before, after] = JSON.parse(stdout);
  expect([after, stderr]).toEqual([before, ""]);
});

test("an option of the wrong type is an InputError", async () => {
  const keys = keysIn("reading", "problem", "limits", "solver", "search", "disclosure", "writing");
  for (const key of [...keys.filter((key) => key !== "exactCosts"), "onWarning"]) {
    const values = [Symbol("odd"), [null], ...(typeOf(key) === "switch" ? ["yes", 1] : [true])];
    for (const value of values) {
      const outcome = await solve(KARATE, { method: "iga", [key]: value }).catch((reason) => reason);
      expect(outcome, `${key}: ${String(value)}`).toBeInstanceOf(InputError);
    }
  }
  for (const options of [
    { signal: "now" },
    { onProgress: 3 },
    { onWarning: {} },
    { costs: null },
    { costs: 5 },
    null,
    "fast",
  ])
    await expect(solve(KARATE, options)).rejects.toBeInstanceOf(InputError);
});

test("options may be inherited or frozen", async () => {
  const options = Object.create(Object.freeze({ threshold: "2/3", onProgress: () => {} }));
  expect((await solve(KARATE, Object.freeze(options))).options.threshold).toBe("2/3");
});

test.each(["esm", "cjs"])(
  "bundled as %s, away from its packages, hybrid works and ilp says what to do",
  async (format) => {
    const medium = JSON.stringify(file("medium.dimacs", dimacs(tangle(100, 4))));
    const entry = file(
      "entry.js",
      `import { solve } from ${JSON.stringify(INDEX)};
    Promise.all([solve(${medium}, { report: ${JSON.stringify(file("page.html"))} }), solve(${medium}, { method: "ilp" })])
      .then(([hybrid, ilp]) => console.log(hybrid.status, ilp.warnings.join()));`,
    );
    const outfile = file(`bundle.${format === "esm" ? "mjs" : "cjs"}`);
    buildSync({ entryPoints: [entry], bundle: true, platform: "node", format, outfile, logLevel: "error" });
    const { stdout, stderr } = await start(process.execPath, [outfile], { env: {} }).done;
    expect([stdout, stderr]).toEqual([expect.stringMatching(/^optimal .*mark it external/), ""]);
  },
);
