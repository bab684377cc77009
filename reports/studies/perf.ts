/** `npm run perf -- [part of a case's name…] [--rewrite] [--shared FOLDER]`: whether a change has made the solver worse. */
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "../../dist/base/errors.js";
import { grouped } from "../../dist/base/words.js";
import { textTable } from "../../dist/report/tables.js";
import { inParallel, runAfresh, type CountedRun } from "./counted.js";
import { isSame, movesOf, type Sample } from "./perf-verdict.js";
import { isRecipe, log, pathOf, type Setting } from "./study.js";

interface Case extends Omit<CountedRun, "path"> {
  /** A shared network's name, or a recipe for a generated one. */
  readonly network: string;
  readonly question: string;
}

const BASELINE = "reports/perf.json";
const SEEDS = [0, 1, 2];
/** The limit of a case that should end by its proof. */
const PROOF = { workLimit: 20 };

/** The longest first, so that the cores end together. */
const CASES: readonly Case[] = [
  { network: "social 200000 9.3", question: "set", options: { workLimit: 3, threads: 2 } },
  { network: "school-80", question: "proof", options: PROOF },
  { network: "CA-CondMat", question: "set", options: { workLimit: 4 } },
  { network: "cit-HepTh", question: "set", options: { workLimit: 4 } },
  { network: "school-47", question: "set", options: { workLimit: 3 } },
  { network: "p2p-Gnutella25", question: "set", options: { workLimit: 3 } },
  { network: "school-71", question: "exempt proof", options: { ...PROOF, exemptChosen: true } },
  { network: "school-19", question: "reach", options: { workLimit: 3, budget: "15%" } },
  { network: "social 5000 9.3", question: "exempt", options: { workLimit: 2, exemptChosen: true } },
  { network: "social 10000 9.3", question: "costs", options: { workLimit: 2 }, mostCost: 100 },
  { network: "dense 1000 300", question: "set", options: { workLimit: 2 } },
  { network: "school-09", question: "proof", options: { ...PROOF, threads: 2 } },
  { network: "soc-Epinions1", question: "proof", options: PROOF },
  { network: "social 400 9.3", question: "certificate", options: PROOF, certified: true },
];

const nameOf = ({ network, question }: Case): string => `${network}: ${question}`;

function measure(setting: Setting, jobs: readonly (readonly [Case, number])[]): Promise<Sample[]> {
  return inParallel(jobs, async ([{ network, certified, mostCost, options }, seed]) => {
    const run = { path: pathOf(setting, network), certified, mostCost, options: { threads: 1, ...options, seed } };
    const { value, bound, maximised, nodes, work, digest, seconds } = await runAfresh(run);
    return { value, bound, maximised, nodes, work, digest, seconds };
  });
}

function rowOf(name: string, now: readonly Sample[], baseline: readonly Sample[]): string[] {
  const cells = (["value", "bound", "nodes", "work", "seconds"] as const).map((field) => {
    const [before, after] = [baseline[0][field], now[0][field]].map(grouped);
    return before === after ? after : `${before} → ${after}`;
  });
  const { worse, better } = movesOf(now, baseline);
  const moves = [...worse.map((figure) => `WORSE ${figure}`), ...better.map((figure) => `better ${figure}`)];
  return [name, ...cells, now[0].digest, isSame(now[0], baseline[0]) ? "same" : moves.join(", ") || "changed"];
}

async function perf(setting: Setting, wanted: readonly string[], rewrite: boolean): Promise<boolean> {
  const baseline = JSON.parse(readFileSync(BASELINE, "utf8")) as Record<string, Sample[] | undefined>;
  const hasShared = existsSync(join(setting.shared, "networks"));
  if (!hasShared) log(`There are no networks in ${setting.shared}, so only the generated cases run.`);
  const cases = CASES.filter(
    (each) =>
      (hasShared || isRecipe(each.network)) &&
      (wanted.length === 0 || wanted.some((part) => nameOf(each).includes(part))),
  );
  if (cases.length === 0)
    throw new Error(`no case has that in its name. The cases are:\n${CASES.map(nameOf).join("\n")}`);
  const first = await measure(
    setting,
    cases.map((each) => [each, SEEDS[0]]),
  );
  const runs = new Map(cases.map((each, at) => [each, [first[at]]]));
  const before = (each: Case): Sample[] => baseline[nameOf(each)] ?? (runs.get(each) as Sample[]);
  const isWorse = (each: Case): boolean => movesOf(runs.get(each) as Sample[], before(each)).worse.length > 0;
  // One seed can be unlucky, so a case is worse only if the mean of all is.
  const more = cases
    .filter((each) => rewrite || isWorse(each))
    .flatMap((each) => SEEDS.slice(1).map((seed) => [each, seed] as const));
  (await measure(setting, more)).forEach((sample, at) => runs.get(more[at][0])?.push(sample));

  const rows = [...runs].map(([each, samples]) => rowOf(nameOf(each), samples, before(each)));
  process.stdout.write(
    textTable({ head: ["case", "set", "bound", "nodes", "work", "seconds", "digest", "verdict"], rows }),
  );
  if (!rewrite) return !cases.some(isWorse);
  const entries = CASES.map((each) => [nameOf(each), runs.get(each) ?? baseline[nameOf(each)]] as const);
  writeFileSync(BASELINE, `${JSON.stringify(Object.fromEntries(entries)).replace(/\{"value"|"[^"]+":\[/g, "\n$&")}\n`);
  return true;
}

const scratch = mkdtempSync(join(tmpdir(), "mpids-"));
try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { shared: { type: "string", default: "../shared" }, rewrite: { type: "boolean", default: false } },
  });
  process.exitCode = (await perf({ shared: values.shared, reports: "reports", scratch }, positionals, values.rewrite))
    ? 0
    : 1;
} catch (error) {
  log(messageOf(error));
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true });
}
