/** A lint rule: no file may import itself by way of others. Imports of types count, which the usual plugins let pass. */
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import ts from "typescript";

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    const paths = importedFiles.map(({ fileName }) => fileName).filter((name) => name.startsWith("."));
    known.set(file, paths.map((name) => resolve(dirname(file), name.replace(/\.js$/, ".ts"))).filter(existsSync));
  }
  return known.get(file);
}

function wayBack(file, goal, seen) {
  for (const next of importsOf(file)) {
    const way = next === goal ? [] : !seen.has(next) && wayBack(next, goal, seen.add(next));
    if (way) return [next, ...way];
  }
  return undefined;
}

export const noImportCircles = {
  create: (context) => ({
    Program(node) {
      known.delete(context.filename);
      const way = wayBack(context.filename, context.filename, new Set());
      if (way)
        context.report({ node, message: `Imports run in a circle: ${way.map((file) => basename(file)).join(" → ")}` });
    },
  }),
};
