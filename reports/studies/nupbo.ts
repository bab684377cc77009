/** NuPBO, a local search for pseudo-Boolean programs, as a peer. Its sets are checked by our verifier. */
import { spawn } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { loadNetwork, Warnings } from "../../dist/api/inputs.js";
import { itemsOf } from "../../dist/base/lists.js";
import { formulate } from "../../dist/model/formulate.js";
import { PLAIN } from "../../dist/model/problem.js";
import type { Program } from "../../dist/model/program.js";
import { verifySet } from "../../dist/model/verify.js";
import { log, type Setting } from "./study.js";

/** Each clause is its weight, its degree, and pairs of a coefficient and a literal. The top weight marks a hard one. */
function wecnfOf({ rows, demand, columnCount }: Program): string {
  const top = columnCount + 1;
  const hard = [...demand.entries()]
    .filter(([, need]) => need > 0)
    .map(([row, need]) => `${top} ${need} ${Array.from(itemsOf(rows, row), (column) => `1 ${column + 1} `).join("")}0`);
  const soft = Array.from({ length: columnCount }, (_, column) => `1 1 1 -${column + 1} 0`);
  return [`p wcnf ${columnCount} ${hard.length + soft.length} ${top}`, ...hard, ...soft, ""].join("\n");
}

/** The size of its set with each seed; `undefined` where it has none. It prints its best when it is told to end. */
export async function runNupbo(
  { scratch }: Setting,
  command: string,
  path: string,
  seconds: number,
  seeds: readonly number[],
): Promise<(number | undefined)[]> {
  const graph = await loadNetwork(path, {}, new Warnings({}));
  const input = join(scratch, "input.wecnf");
  await writeFile(input, wecnfOf(formulate(graph, PLAIN).neighbourhoods));
  const sizes: (number | undefined)[] = [];
  for (const seed of seeds) {
    const child = spawn(command, [input, String(seed + 1)], {
      timeout: 1000 * seconds,
      stdio: ["ignore", "pipe", "ignore"],
    });
    const values = /^s ([01 ]+)$/m.exec(await text(child.stdout))?.[1];
    const verdict = values && verifySet(graph, PLAIN, Uint8Array.from(values.trim().split(" "), Number));
    if (verdict && !verdict.valid) throw new Error(`NuPBO's set for ${path} is not valid`);
    log(`${path} NuPBO: ${verdict ? verdict.size : "none"}`);
    sizes.push(verdict ? verdict.size : undefined);
  }
  return sizes;
}
