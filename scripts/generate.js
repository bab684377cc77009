/**
 * The build's first step. It writes the SIMD routines, the scripts of the worker and of the page, and the version as
 * TypeScript modules, so that the library needs none of its own files at run time, and survives bundling.
 */
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { platform } from "./platform.js";

const SIMD_FLAGS =
  "-O3 --enable simd --runtime stub --noAssert --importMemory --noExportMemory --initialMemory 1 --disableWarning 201";

const manifest = JSON.parse(readFileSync("package.json"));

/** `texts` are the module's exports, by name. */
function write(target, source, texts) {
  const exports = Object.entries(texts).map(
    ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`,
  );
  writeFileSync(target, `/** Built from ${source}. */\n${exports.join("")}`);
}

/** The compiler takes seconds to load, so it runs only if the source's folder, or one of the `others`, has changed. */
async function simd(source, target, name, others = []) {
  const hash = createHash("sha256").update(SIMD_FLAGS + manifest.devDependencies.assemblyscript);
  const folder = dirname(source);
  for (const file of [...readdirSync(folder).map((each) => join(folder, each)), ...others])
    hash.update(readFileSync(file));
  const origin = `${source} at ${hash.digest("hex").slice(0, 16)}`;
  if (existsSync(target) && readFileSync(target, "utf8").includes(origin)) return;
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error } = await asc.main([source, "--outFile", "simd.wasm", ...SIMD_FLAGS.split(" ")], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) process.exit(1);
  write(target, origin, { [name]: binary.toString("base64") });
}

/** Of all the source in some folders. A checkpoint's cache is read only by the code that wrote it. */
function hashOf(...folders) {
  const paths = folders.flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)));
  const sources = paths.filter((path) => /(?<!\.generated)\.ts$/.test(path)).sort();
  return sources.reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256")).digest("hex");
}

/** A page's content security policy names its script by the hash. */
async function script(source, target, name, options) {
  const common = { entryPoints: [source], bundle: true, minifyWhitespace: true, write: false };
  const [{ text }] = (await build({ ...common, ...options })).outputFiles;
  write(target, source, { [name]: text, [`${name}_HASH`]: createHash("sha256").update(text).digest("base64") });
}

write("src/base/version.generated.ts", "package.json", { VERSION: manifest.version });
await simd("src/solver/tree/lanes/simd/index.ts", "src/solver/tree/lanes/simd-binary.generated.ts", "SIMD_BINARY", [
  "src/solver/tree/lanes/layout.ts",
]);
write("src/platform/browser/highs-binary.generated.ts", "the package highs, gzipped", {
  HIGHS_BINARY: gzipSync(readFileSync("node_modules/highs/build/highs.wasm")).toString("base64"),
});
await simd("src/solver/teams/simd/changes.ts", "src/solver/teams/simd-binary.generated.ts", "CHANGES_BINARY");
await simd("src/solver/sweeps/simd/index.ts", "src/solver/sweeps/simd-binary.generated.ts", "SWEEPS_BINARY", [
  "src/solver/sweeps/units.ts",
]);
write("src/solver/run/solver-hash.generated.ts", "src/model and src/solver", {
  SOLVER_HASH: hashOf("src/model", "src/solver"),
});
await script("src/solver/run/worker.ts", "src/solver/run/worker-script.generated.ts", "WORKER_SCRIPT", {
  platform: "node",
  target: "node20",
  plugins: [platform("node")],
  define: { "import.meta.url": '""' },
});
await script("src/report/page/client.ts", "src/report/page/client-script.generated.ts", "CLIENT_SCRIPT", {
  target: "es2022",
});
