/** Runs one measurement in a process of its own, so that a crash costs one run and the peak memory is that run's. */
import { fork, spawn, type ChildProcess } from "node:child_process";
import { now } from "../support/clock.js";
import { messageOf } from "../support/errors.js";
import type { Answer, Request } from "./child.js";
import type { Measurement } from "./results.js";

export type Outcome = Measurement | Extract<Answer, { error: string }>;

const CHILD_URL = new URL("../../dist/bench/child.js", import.meta.url);

/** Resolves with the process's wall-clock seconds, and a description of its end unless that was clean. */
function ending(child: ChildProcess): Promise<{ seconds: number; fault?: string }> {
  const begun = now();
  return new Promise((resolve) => {
    const finish = (fault?: string): void => resolve({ seconds: Number((now() - begun).toFixed(4)), fault });
    child.once("error", (error) => finish(messageOf(error)));
    child.once("close", (code, signal) =>
      finish(code === 0 ? undefined : `the run ended with ${signal ?? `exit code ${code}`}`),
    );
  });
}

export async function runIsolated(request: Request, signal?: AbortSignal): Promise<Outcome> {
  const child = fork(CHILD_URL, { execArgv: [], stdio: ["ignore", "ignore", "ignore", "ipc"], signal });
  let answer: Answer | undefined;
  child.once("message", (message: Answer) => (answer = message));
  child.send(request, () => {});
  const { seconds, fault } = await ending(child);
  if (!answer) return { error: fault ?? "the run gave no answer", unreadable: false };
  return "error" in answer ? answer : { ...answer, processSeconds: seconds };
}

/** `command` is for the shell, with `{}` for the file. It prints `size N`, or just the number. */
export async function runExternal(command: string, path: string, signal?: AbortSignal): Promise<Outcome> {
  // The path travels in the environment, so that no file's name can become part of the command.
  const file = process.platform === "win32" ? '"%MPIDS_NETWORK%"' : '"$MPIDS_NETWORK"';
  const line = command.includes("{}") ? command.replace(/"\{\}"|'\{\}'|\{\}/g, () => file) : `${command} ${file}`;
  const child = spawn(line, {
    shell: true,
    stdio: ["ignore", "pipe", "ignore"],
    env: { ...process.env, MPIDS_NETWORK: path },
    signal,
  });
  let output = "";
  child.stdout.on("data", (chunk: Buffer) => (output += output.length < 1e6 ? chunk.toString() : ""));
  const { seconds, fault } = await ending(child);
  const size = /\bsize\W+(\d+)/i.exec(output)?.[1] ?? /^\s*(\d+)\s*$/.exec(output)?.[1];
  if (fault || size === undefined) return { error: fault ?? 'the command did not print "size N"', unreadable: false };
  return {
    size: Number(size),
    cost: Number(size),
    verified: false,
    seconds,
    solveSeconds: seconds,
    processSeconds: seconds,
  };
}
