/** A step of the build. It packs the command into a few files, as finding a few hundred takes longer than most solves. */
import { build } from "esbuild";
import { chmodSync, rmSync } from "node:fs";
import { platform } from "./platform.js";

rmSync("dist/cli/chunks", { recursive: true, force: true });
await build({
  entryPoints: ["src/cli/main.ts"],
  outdir: "dist/cli",
  // As deep as `bench`, whose files find others by their own place.
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  plugins: [platform("node")],
});
chmodSync("dist/cli/main.js", 0o755);
