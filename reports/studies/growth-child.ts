/** Times reading, each heuristic and the reductions on one file, and prints the seconds and the peak memory as JSON. */
import { loadNetwork, Warnings } from "../../dist/api/inputs.js";
import { now } from "../../dist/base/clock.js";
import { formulate } from "../../dist/model/formulate.js";
import { PLAIN } from "../../dist/model/problem.js";
import { HEURISTIC_RUNS } from "../../dist/solver/run/methods.js";
import { presolve } from "../../dist/solver/presolve/presolve.js";

const figures: Record<string, number> = {};

async function timed<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  const begun = now();
  const result = await work();
  figures[name] = now() - begun;
  return result;
}

const graph = await timed("reading", () => loadNetwork(process.argv[2], {}, new Warnings({})));
const { neighbourhoods: whole } = formulate(graph, PLAIN);
for (const name of ["iga", "pan", "wang", "raei", "fei"] as const)
  await timed(name, () => HEURISTIC_RUNS[name](whole, true));
await timed("reductions", () => presolve(whole));
figures.MB = process.resourceUsage().maxRSS / 1000;
process.stdout.write(JSON.stringify(figures));
