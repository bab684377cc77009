/** Compiles the SIMD kernel into a TypeScript module, so that loading it needs no file system and survives bundling. */
import asc from "assemblyscript/asc";
import { writeFileSync } from "node:fs";

const SOURCE = "src/exact/simd/kernel.ts";
const TARGET = "src/exact/simd-binary.generated.ts";
const FLAGS =
  "-O3 --enable simd --runtime stub --noAssert --importMemory --noExportMemory --initialMemory 1 --disableWarning 201";

let binary;
const { error } = await asc.main([SOURCE, "--outFile", "kernel.wasm", ...FLAGS.split(" ")], {
  stderr: process.stderr,
  writeFile: (_, contents) => void (binary = Buffer.from(contents)),
});
if (error) process.exit(1);
writeFileSync(
  TARGET,
  `/** Built from ${SOURCE}. */\nexport const SIMD_BINARY: string = "${binary.toString("base64")}";\n`,
);
