import type { Command } from "commander";
import type { Verification, VerifyOptions } from "../api/inspect.js";
import { counted, grouped, quoted } from "../support/words.js";
import { examples, NETWORK_ARGUMENT, withProblem } from "./options.js";
import { print, printJson, Terminal } from "./terminal.js";

const MOST_FAULTS_SHOWN = 100;

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("check a set, and name the vertices that it leaves short")
    .argument(...NETWORK_ARGUMENT)
    .argument("<setfile>", "one label a line, a table, or any file that solve or reach wrote")
    .option("--budget <amount>", "check it as a set of reach: within this budget, and how many it reaches")
    .option("--json", "print the verdict as JSON");
  withProblem(command)
    .addHelpText(...examples("mpids verify network.csv chosen.csv"))
    .action(run);
}

async function run(
  file: string,
  setFile: string,
  { json, ...options }: VerifyOptions & { json?: boolean },
): Promise<void> {
  const { verifyWatched } = await import("../api/inspect.js");
  const terminal = new Terminal();
  const verdict = await terminal.during(
    verifyWatched(terminal.input(file), setFile, { ...options, onWarning: terminal.warn }),
  );
  process.exitCode = verdict.valid ? 0 : 1;
  await (json ? printJson(verdict) : print(describe(verdict)));
}

function describe(verification: Verification): string {
  const { valid, size, cost, short, missing, forbidden, budget, reached = 0, claimed = reached } = verification;
  const set = `the set of ${counted(size, "vertex", "vertices")}${cost === size ? "" : `, costing ${grouped(cost)},`}`;
  if (valid && budget !== undefined)
    return `Valid: ${set} is within the budget of ${grouped(budget)}, and reaches ${grouped(reached)}.\n`;
  if (valid) return `Valid: ${set} gives every vertex what it needs.\n`;
  const faults = [
    ...missing.map((label) => `${quoted(label)} must be included, and is not in the set`),
    ...forbidden.map((label) => `${quoted(label)} is excluded, and is in the set`),
    ...short.map(
      ({ vertex, has, needs }) => `${quoted(vertex)} has ${has} of the ${needs} it needs: short by ${needs - has}`,
    ),
  ];
  const more =
    faults.length > MOST_FAULTS_SHOWN
      ? [`and ${grouped(faults.length - MOST_FAULTS_SHOWN)} more; --json lists them all`]
      : [];
  const fault =
    short.length > 0
      ? `leaves ${counted(short.length, "vertex", "vertices")} short`
      : faults.length > 0
        ? "goes against the inclusions or exclusions"
        : claimed !== reached
          ? `reaches ${grouped(reached)}, and its result says ${grouped(claimed)}`
          : `is over the budget of ${grouped(budget ?? 0)}`;
  return `Not valid: ${set} ${fault}.\n${[...faults.slice(0, MOST_FAULTS_SHOWN), ...more].map((line) => `  ${line}\n`).join("")}`;
}
