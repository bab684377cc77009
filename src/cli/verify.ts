import type { Command } from "commander";
import type { Verification, VerifyOptions } from "../api/inspect.js";
import { counted, grouped, headcount, percent, quoted } from "../base/words.js";
import { faultOf } from "../model/verify.js";
import { difference } from "../report/summary.js";
import { examples, flagFor, NETWORK_ARGUMENT, withProblem } from "./options.js";
import { print, printable, printJson, Terminal } from "./terminal.js";

const MOST_FAULTS_SHOWN = 100;

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("check a set, and name the vertices that it leaves short")
    .argument(...NETWORK_ARGUMENT)
    .argument(
      "<setfile>",
      "one label a line, a table, a file that solve or reach wrote, or a solver's solution to an exported model",
    )
    .option("--budget <amount>", "check it as a set of reach: within this budget, and how many it reaches")
    .addOption(flagFor("attendance"))
    .option("--certificate <file>", "also check a proof that solve or reach wrote, and that it is for this network")
    .option("--json", "print the verdict as JSON")
    .option("--quiet", "show no progress");
  withProblem(command)
    .addHelpText(...examples("mpids verify network.csv chosen.csv"))
    .action(run);
}

async function run(
  file: string,
  setFile: string,
  { json, quiet, ...options }: VerifyOptions & { certificate?: string; json?: boolean; quiet?: boolean },
): Promise<void> {
  const { verifyWatched } = await import("../api/inspect.js");
  const terminal = new Terminal(quiet);
  const verdict = await terminal.during(
    verifyWatched(terminal.input(file), setFile, { ...options, onWarning: terminal.warn }),
  );
  process.exitCode = verdict.valid ? 0 : 1;
  await (json ? printJson(verdict) : print(describe(verdict) + describeProof(verdict, options.certificate ?? "")));
}

function describeProof(verification: Verification, name: string): string {
  const { certificate, size, cost, valid } = verification;
  if (!certificate) return "";
  if (!certificate.accepted)
    return printable(`The certificate is refused: ${name}, line ${certificate.line}: ${certificate.cause}.\n`);
  const { lowerBound, upperBound, optimal, steps } = certificate;
  const checked = `The certificate is for this network and problem, and holds in exact arithmetic (${counted(steps, "step")}).`;
  if (verification.budget !== undefined) {
    const short = upperBound - (verification.reached ?? 0);
    const end = !valid
      ? ""
      : optimal
        ? ", so this set is optimal"
        : `, so this set is at most ${grouped(short)} short of the best possible`;
    return `${checked}\nIt proves that no set within the budget reaches more than ${grouped(upperBound)}${end}.\n`;
  }
  const bound = `It proves that every valid set ${cost === size ? "has" : "costs"} at least ${grouped(lowerBound)}`;
  const room = difference(cost, lowerBound);
  const end = !valid
    ? ""
    : optimal
      ? ", so this set is optimal"
      : `, so this set is at most ${grouped(room)} (${percent(room / cost)}) above the best possible`;
  const own =
    !valid || upperBound < cost
      ? ` Its own set is valid, and ${cost === size ? "has" : "costs"} ${grouped(upperBound)}.`
      : "";
  return `${checked}\n${bound}${end}.${own}\n`;
}

function describe(verification: Verification): string {
  const { size, cost, short, missing, forbidden, unmet = [], budget, reached = 0, claimed = reached } = verification;
  const { expectedReached, claimedExpected } = verification;
  const expected =
    expectedReached === undefined
      ? ""
      : ` With that attendance, it is expected to reach ${headcount(expectedReached)}.`;
  // A refused certificate is no fault of the set.
  const broken = faultOf(verification, verification.overBudget);
  const causes = [
    broken && (verification.overBudget ? `${broken} of ${grouped(budget ?? 0)}` : broken),
    claimed !== reached && `reaches ${grouped(reached)}, and its result says ${grouped(claimed)}`,
    claimedExpected !== undefined && `is expected to reach ${expectedReached}, and its result says ${claimedExpected}`,
  ].filter((cause) => typeof cause === "string");
  const valid = causes.length === 0;
  const set = `the set of ${counted(size, "vertex", "vertices")}${cost === size ? "" : `, costing ${grouped(cost)},`}`;
  if (valid && budget !== undefined)
    return `Valid: ${set} is within the budget of ${grouped(budget)}, and reaches ${grouped(reached)}.${expected}\n`;
  if (valid) return `Valid: ${set} gives every vertex what it needs.${expected}\n`;
  const faults = [
    ...missing.map((label) => `${quoted(label)} must be included, and is not in the set`),
    ...forbidden.map((label) => `${quoted(label)} is excluded or not eligible, and is in the set`),
    ...unmet.map(
      ({ column, value, chosen, atLeast }) =>
        `${chosen} chosen where ${quoted(column)} is ${quoted(value)}, and the quota is ${atLeast}`,
    ),
    ...short.map(
      ({ vertex, has, needs }) => `${quoted(vertex)} has ${has} of the ${needs} it needs: short by ${needs - has}`,
    ),
  ];
  const more =
    faults.length > MOST_FAULTS_SHOWN
      ? [`and ${grouped(faults.length - MOST_FAULTS_SHOWN)} more; --json lists them all`]
      : [];
  const score =
    budget === undefined || claimed !== reached ? "" : ` As it stands, it reaches ${grouped(reached)}.${expected}`;
  return `Not valid: ${set} ${causes.join("; it ")}.${score}\n${[...faults.slice(0, MOST_FAULTS_SHOWN), ...more].map((line) => `  ${line}\n`).join("")}`;
}
