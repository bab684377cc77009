/** A researcher's own method: a shell command that writes its set, or only prints the size. */
import { spawn, type ChildProcess } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, open, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { verify } from "../../api/inspect.js";
import { now, timerFor } from "../../base/clock.js";
import { messageOf } from "../../base/errors.js";
import { faultOf } from "../../model/verify.js";
import { ending, type RunOutcome } from "./isolate.js";
import type { Step } from "./plan.js";

/** A command is told to end so long after the limit, and is killed some seconds later. */
const GRACE = { share: 0.05, seconds: 1, beforeKill: 2 };
const MOST_OUTPUT = 1e6;
const MOST_QUOTED = 300;

type Outside = Pick<Step, "path" | "seed" | "options"> & { readonly command: string };

/** Its set is verified. What it says on standard error is kept in the file `log`, if it says anything. */
export async function runExternal(step: Outside, log: string, signal?: AbortSignal): Promise<RunOutcome> {
  const { command, path, options } = step;
  const folder = await mkdtemp(join(tmpdir(), "mpids-"));
  const out = join(folder, "set");
  let lastWords = "";
  const failed = (error: string): RunOutcome => ({
    error: (lastWords ? `${error}; it said: ${lastWords}` : error).replaceAll(out, "{out}"),
    unreadable: false,
  });
  try {
    const { seconds, fault, output, wasEnded } = await runShell(step, out, log, signal);
    const said = await readFile(log, "utf8");
    if (said === "") await rm(log);
    // Results get passed on, and what a program says of a roll may name someone. The log has it.
    if (options.people === undefined) lastWords = said.trim().slice(-MOST_QUOTED).split("\n").at(-1) ?? "";
    if (fault && !wasEnded) return failed(fault);
    const measured = { seconds, solveSeconds: seconds, processSeconds: seconds, ...(wasEnded && { wasEnded }) };
    const when = wasEnded ? " before it was ended at the limit" : "";
    if (command.includes("{out}")) {
      if (!existsSync(out)) return failed(`the command wrote no set to {out}${when}`);
      const verdict = await verify(path, out, { problem: "mpids", ...options });
      const { size, cost, valid, reached, expectedReached } = verdict;
      if (!valid) return failed(`its set is not valid: it ${faultOf(verdict, verdict.overBudget)}`);
      return { size, cost, verified: true, ...measured, ...(options.budget && { reached, expectedReached }) };
    }
    // A search that runs to a limit may print each size as it finds it.
    const sizes = Array.from(output.matchAll(/\bsize\W+(\d+)/gi), ([, digits]) => digits);
    const size = Number(sizes.at(wasEnded || command.includes("{time}") ? -1 : 0) ?? /^\s*(\d+)\s*$/.exec(output)?.[1]);
    if (Number.isNaN(size)) return failed(`the command did not print "size N"${when}, and has no {out} for its set`);
    return { size, cost: size, verified: false, ...measured };
  } catch (error) {
    return failed(messageOf(error));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Paths travel in the environment, so that no file's name can become part of the command. */
async function runShell(
  { command, path, seed, options: { timeLimit, budget, people } }: Outside,
  out: string,
  log: string,
  signal?: AbortSignal,
): Promise<{ seconds: number; fault?: string; output: string; wasEnded: boolean }> {
  const isWindows = process.platform === "win32";
  const variable = (name = "network"): string =>
    (isWindows ? '"%MPIDS_*%"' : '"$MPIDS_*"').replace("*", name.toUpperCase());
  const line = (command.includes("{}") ? command : `${command} {}`)
    .replace(/(["']?)\{(out|people|budget)?\}\1/g, (_whole, _quote, name?: string) => variable(name))
    .replaceAll("{seed}", String(seed))
    .replaceAll("{time}", String(timeLimit));
  const errors = await open(log, "w");
  const child = spawn(line, {
    shell: true,
    // In a group of its own, so that all that it starts can be ended with it.
    detached: !isWindows,
    stdio: ["ignore", "pipe", errors.fd],
    env: { ...process.env, MPIDS_NETWORK: path, MPIDS_OUT: out, MPIDS_PEOPLE: people as string, MPIDS_BUDGET: budget },
  });
  let [output, wasEnded] = ["", false];
  child.stdout?.on("data", (chunk: Buffer) => (output = (output + chunk.toString()).slice(-MOST_OUTPUT)));
  const kill = (): void => endGroup(child, "SIGKILL");
  const due = now() + (timeLimit ?? Infinity) * (1 + GRACE.share) + GRACE.seconds;
  const timers = [
    timerFor(due, () => {
      wasEnded = true;
      endGroup(child, "SIGTERM");
    }),
    timerFor(due + GRACE.beforeKill, kill),
  ];
  signal?.addEventListener("abort", kill);
  process.on("exit", kill);
  const outcome = await ending(child);
  timers.forEach(clearTimeout);
  signal?.removeEventListener("abort", kill);
  process.off("exit", kill);
  await errors.close();
  return { ...outcome, output, wasEnded };
}

function endGroup(child: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (process.platform === "win32") child.kill(signal);
    else process.kill(-(child.pid as number), signal);
  } catch {
    // It has ended already.
  }
}
