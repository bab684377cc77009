/** Does the `CountedRun` in its argument, and prints its `Figures`. */
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load } from "../../dist/api/load.js";
import { now } from "../../dist/base/clock.js";
import { Decimals } from "../../dist/base/decimal.js";
import { writeAtomically } from "../../dist/base/files.js";
import { Random } from "../../dist/base/random.js";
import { writeCertificate } from "../../dist/certificate/write/write.js";
import { verify } from "../../dist/index.js";
import { solveGraph, type Solved } from "../../dist/solver/questions/cover.js";
import { settingsOf } from "../../dist/solver/run/settings.js";
import { reachGraph } from "../../dist/solver/questions/reach.js";
import type { ReachResult, Result } from "../../dist/solver/questions/result.js";
import type { CountedRun, Figures } from "./counted.js";
import type { Progress } from "../../dist/solver/run/progress.js";
import { keysIn } from "../../dist/base/options.js";

const { path, options, certified, mostCost, goal = -1, without } = JSON.parse(process.argv[2]) as CountedRun;

function seededCosts(count: number, most: number): Decimals {
  const [costs, random] = [new Decimals(count), new Random(1)];
  for (let vertex = 0; vertex < count; vertex++)
    costs.set(vertex, { digits: BigInt(1 + random.below(most)), places: 0 });
  return costs;
}

async function certify({ proved, result }: Pick<Solved, "proved"> & { result: Result | ReachResult }): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "mpids-"));
  try {
    const certificate = join(folder, "proof.vipr");
    if (proved) await writeCertificate(writeAtomically, certificate, proved);
    if (!(await verify(path, result, { certificate })).valid) throw new Error("the certificate is refused");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const begun = now();
const { graph, problem: asked, warnings } = await load(path, options, { keys: keysIn("limits", "solver", "budget") });
const problem = { ...asked, ...(mostCost && { costs: seededCosts(graph.vertexCount, mostCost) }) };
const reached = new AbortController();
const onProgress = ({ cost }: Progress): void => (cost <= goal ? reached.abort() : undefined);
const settings = { ...settingsOf({ ...options, onProgress, signal: reached.signal }), stats: true, without };
const job = {
  graph,
  problem,
  settings,
  begun,
  warnings: [],
  warn: warnings.add,
  certificate: certified ? { gzipped: false } : undefined,
};
const solved = await (problem.budget ? reachGraph(job, problem.budget) : solveGraph(job));
if (certified) await certify(solved);
const { result, chosen, work = 0 } = solved;
const { steps = [], seconds } = result;
const figures: Figures = {
  ...("reached" in result
    ? { value: result.reached, bound: result.upperBound, maximised: true }
    : { value: result.cost, bound: result.lowerBound, maximised: false }),
  nodes: steps.reduce((sum, { nodes }) => sum + nodes, 0),
  work: Number(work.toFixed(2)),
  digest: createHash("sha256").update(chosen).digest("hex").slice(0, 8),
  seconds: Number(seconds.toFixed(1)),
  steps,
};
process.stdout.write(JSON.stringify(figures));
