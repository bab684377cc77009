/**
 * The build's first step. It writes the SIMD kernels, the worker's script and the version as TypeScript modules, so that
 * the library needs none of its own files at run time, and survives bundling.
 */
import asc from "assemblyscript/asc";
import { build } from "esbuild";
import { readFileSync, writeFileSync } from "node:fs";

const KERNEL_FLAGS =
  "-O3 --enable simd --runtime stub --noAssert --importMemory --noExportMemory --initialMemory 1 --disableWarning 201";

function write(target, name, source, text) {
  writeFileSync(target, `/** Built from ${source}. */\nexport const ${name}: string = ${JSON.stringify(text)};\n`);
}

async function kernel(source, target, name) {
  let binary;
  const { error } = await asc.main([source, "--outFile", "kernel.wasm", ...KERNEL_FLAGS.split(" ")], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) process.exit(1);
  write(target, name, source, binary.toString("base64"));
}

async function worker(source) {
  const options = { bundle: true, platform: "node", target: "node20", minifyWhitespace: true, write: false };
  const { outputFiles } = await build({ entryPoints: [source], ...options });
  write("src/solve/worker-script.generated.ts", "WORKER_SCRIPT", source, outputFiles[0].text);
}

write("src/support/version.generated.ts", "VERSION", "package.json", JSON.parse(readFileSync("package.json")).version);
await kernel("src/exact/simd/kernel.ts", "src/exact/simd-binary.generated.ts", "SIMD_BINARY");
await kernel("src/support/simd/changes.ts", "src/support/changes-binary.generated.ts", "CHANGES_BINARY");
await worker("src/solve/worker.ts");
