/** What a certificate costs: its size, and the times to write it and to check it. */
import { spawnSync } from "node:child_process";
import { rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { now } from "../../dist/base/clock.js";
import { grouped } from "../../dist/base/words.js";
import { networkName } from "../../dist/cli/bench/catalogue.js";
import type { Result, Verification } from "../../dist/index.js";
import { markdownTable } from "../../dist/report/tables.js";
import { saved } from "./saved.js";
import { log, networkPath, networksIn, preamble, THREADS, type Setting } from "./study.js";

const SECONDS = 30;
/** A small network is certified if it is proved this quickly without. */
const QUICK_SECONDS = 7;
/** `viprchk` can take minutes on a larger file. */
const VIPRCHK_MEGABYTES = 100;
const CLASSICS = ["karate", "dolphins", "football", "jazz"];
const UNPROVED = ["cit-HepTh", "CA-CondMat", "socfb-Brandeis99"];
const CHECKS = ["MB", "steps", "verify, s", "viprchk, s"];

interface Timed<Output> {
  readonly output: Output;
  readonly seconds: string;
}

type Brief = Timed<Pick<Result, "size" | "lowerBound" | "status">>;

function timed(program: string, words: readonly string[]): Timed<string> {
  const begun = now();
  const { stdout, stderr, status, error } = spawnSync(program, words, { encoding: "utf8", maxBuffer: 1e9 });
  if (status !== 0) throw error ?? new Error(`${words.join(" ")} failed: ${stderr || stdout}`);
  return { output: stdout, seconds: (now() - begun).toFixed(1) };
}

function mpids<Output>(...words: string[]): Timed<Output> {
  const { output, seconds } = timed(process.execPath, ["dist/cli/main.js", ...words, "--json"]);
  log(`${words.slice(0, 2).join(" ")}: ${seconds} s`);
  return { output: JSON.parse(output) as Output, seconds };
}

function solved(path: string, limit: number, ...words: string[]): Timed<Result> {
  return mpids("solve", path, "--time-limit", String(limit), "--threads", String(THREADS), ...words);
}

/** All of a result that the tables show. */
function brief({ output: { size, lowerBound, status }, seconds }: Timed<Result>): Brief {
  return { output: { size, lowerBound, status }, seconds };
}

function uncertified(path: string, limit: number): Promise<Brief> {
  return saved(["uncertified", path, limit], true, () => brief(solved(path, limit)));
}

function certified(setting: Setting, path: string): Promise<Brief & { checks: string[] }> {
  return saved(["certified", path, SECONDS, setting.viprchk], true, () => certify(setting, path));
}

/** Throws unless each checker accepts the result's bound and size. */
async function certify({ scratch, viprchk }: Setting, path: string): Promise<Brief & { checks: string[] }> {
  const [set, file] = ["set.json", "proof.vipr"].map((name) => join(scratch, name));
  const run = solved(path, SECONDS, "--output", set, "--certificate", file);
  const { lowerBound, size } = run.output;
  const ours = mpids<Verification>("verify", path, set, "--certificate", file);
  const verdict = ours.output.certificate;
  if (!verdict?.accepted || verdict.lowerBound !== lowerBound) throw new Error(`verify refuses the bound of ${path}`);
  const megabytes = (await stat(file)).size / 1e6;
  const theirs = viprchk && megabytes <= VIPRCHK_MEGABYTES ? timed(viprchk, [file]) : undefined;
  if (theirs && !theirs.output.includes(`Successfully verified optimal value range [${lowerBound}, ${size}]`))
    throw new Error(`viprchk refuses the certificate of ${path}`);
  await rm(file);
  const shown = megabytes.toFixed(megabytes < 1 ? 3 : 0);
  return { ...brief(run), checks: [shown, grouped(verdict.steps), ours.seconds, theirs?.seconds ?? "not run"] };
}

async function optima(setting: Setting): Promise<string> {
  const rows: string[][] = [];
  for (const name of [...CLASSICS, ...networksIn(setting, "small").map(networkName)]) {
    const path = networkPath(setting, name);
    const plain = await uncertified(path, QUICK_SECONDS);
    if (plain.output.status !== "optimal" && !CLASSICS.includes(name)) continue;
    const { output, seconds, checks } = await certified(setting, path);
    const bound = output.status === "optimal" ? "proved" : grouped(output.lowerBound);
    rows.push([name, grouped(output.size), bound, plain.seconds, seconds, ...checks]);
  }
  return markdownTable({ head: ["network", "size", "bound", "without, s", "with, s", ...CHECKS], rows });
}

async function bounds(setting: Setting): Promise<string> {
  const rows: string[][] = [];
  for (const name of UNPROVED) {
    const path = networkPath(setting, name);
    const usual = (await uncertified(path, SECONDS)).output.lowerBound;
    const { output, seconds, checks } = await certified(setting, path);
    const loss = `${((100 * (usual - output.lowerBound)) / usual).toFixed(2)}%`;
    rows.push([name, grouped(usual), grouped(output.lowerBound), loss, seconds, ...checks]);
  }
  return markdownTable({ head: ["network", "usual bound", "certified", "lower by", "s", ...CHECKS], rows });
}

export async function certificates(setting: Setting): Promise<void> {
  const sections = [
    preamble("Certificates", "certificates"),
    `One run each, one after another: ${SECONDS} s, ${THREADS} threads, seed 0, no gzip. Seconds are the whole command's, writing included. Where a checker has a time, it accepted the result's bound and set. \`viprchk\` is SCIP's checker (github.com/scipopt/vipr), and is run on files of up to ${VIPRCHK_MEGABYTES} MB.\n`,
    `## Optima\n\nThe four classic networks, and each small network that is proved within ${QUICK_SECONDS} s without a certificate.\n`,
    await optima(setting),
    "## Bounds at the time limit\n",
    await bounds(setting),
  ];
  await writeFile(join(setting.reports, "certificates.md"), sections.join("\n"));
}
