/** Runs one measurement in a process of its own, so that a crash costs one run and the peak memory is that run's. */
import { fork, type ChildProcess } from "node:child_process";
import { now } from "../../base/clock.js";
import { messageOf } from "../../base/errors.js";
import type { Answer, Request } from "./child.js";
import type { Measurement } from "./results.js";

export type RunOutcome = Measurement | Extract<Answer, { error: string }>;

const CHILD_URL = new URL("../../../dist/cli/bench/child.js", import.meta.url);

/** Resolves with the process's wall-clock seconds, and a description of its end unless that was clean. */
export function ending(child: ChildProcess): Promise<{ seconds: number; fault?: string }> {
  const begun = now();
  return new Promise((resolve) => {
    const finish = (fault?: string): void => resolve({ seconds: Number((now() - begun).toFixed(4)), fault });
    child.once("error", (error) => finish(messageOf(error)));
    child.once("close", (code, signal) =>
      finish(code === 0 ? undefined : `the run ended with ${signal ?? `exit code ${code}`}`),
    );
  });
}

export async function runIsolated(request: Request, signal?: AbortSignal): Promise<RunOutcome> {
  const child = fork(CHILD_URL, { execArgv: [], stdio: ["ignore", "ignore", "ignore", "ipc"], signal });
  let answer: Answer | undefined;
  child.once("message", (message: Answer) => (answer = message));
  child.send(request, () => {});
  const { seconds, fault } = await ending(child);
  if (!answer) return { error: fault ?? "the run gave no answer", unreadable: false };
  return "error" in answer ? answer : { ...answer, processSeconds: seconds };
}
