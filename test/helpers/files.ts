/** Scratch files, the built command, and the networks that live outside the repository. */
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");
export const KARATE = join(ROOT, "instances/karate.txt");
export const LES_MISERABLES = join(ROOT, "instances/les-miserables.csv");

/** A path in `../shared`. Skips the test if that folder is not there. */
export function shared(context, path) {
  const full = join(ROOT, "../shared", path);
  context.skip(!existsSync(full), "needs the published networks in ../shared");
  return full;
}

export function readTsv(path) {
  const [head, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(head.map((name, column) => [name, row[column]])));
}

/** Returns a function that gives a path in a fresh folder, and writes the file if given its content. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "mpids-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = "", content = undefined) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

export function start(command, args, { input = "", ...options } = {}) {
  const child = spawn(command, args, options);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
  child.stdin.on("error", () => {}).end(input);
  return { child, output, done: new Promise((resolve) => child.on("close", (code) => resolve({ code, ...output }))) };
}

export const mpids = (args, options = {}) => start(process.execPath, [MAIN, ...args], options).done;
