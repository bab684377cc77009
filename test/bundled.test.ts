/** The library inside a user's bundle. */
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { solve } from "../src/index.js";
import { KARATE, ROOT, scratch } from "./helpers/files.js";

const file = scratch();
const scriptOf = (page) => /<script>(.*)<\/script>/s.exec(readFileSync(page, "utf8"))[1];

test.each(["esm", "cjs"])("as %s with names kept, it reads workbooks and writes the same page", async (format) => {
  const [output, report] = [file(`${format}.xlsx`), file(`${format}.html`)];
  const contents = `import { solve, verify } from ${JSON.stringify(join(ROOT, "dist/index.js"))};
    const [network, output, report] = process.argv.slice(2);
    solve(network, { output, report }).then(() => verify(network, output)).then(({ size }) => console.log(size));`;
  const outfile = file(format === "esm" ? "a.mjs" : "a.cjs");
  const options = { bundle: true, platform: "node", keepNames: true, logLevel: "error" };
  buildSync({ ...options, format, outfile, stdin: { contents, resolveDir: ROOT } });
  expect(execFileSync(process.execPath, [outfile, KARATE, output, report], { encoding: "utf8" })).toBe("15\n");
  await solve(KARATE, { report: file("own.html") });
  expect(scriptOf(report)).toBe(scriptOf(file("own.html")));
});
