/** A researcher's own method: a shell command that writes its set, or only prints the size. */
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Verification } from "../../api/inspect.js";
import { messageOf } from "../../base/errors.js";
import { faultOf } from "../../model/verify.js";
import { ending, type RunOutcome } from "./isolate.js";

/** Of the files among `paths`, by their contents. Anything else counts as nothing. */
export async function digestOfFiles(paths: readonly string[]): Promise<string> {
  const hash = createHash("sha256");
  for (const path of paths) if ((await stat(path).catch(() => undefined))?.isFile()) hash.update(await readFile(path));
  return hash.digest("hex").slice(0, 12);
}

/** It changes with the command's text, and with any program or script that the text names. It tells of no path. */
export async function versionOf(command: string): Promise<string> {
  // What a command appends to, or redirects its messages to, is no part of it.
  const words = command.replace(/>+\s*\S+/g, "").matchAll(/"([^"]*)"|'([^']*)'|[^\s;|&<>()=]+/g);
  const files = await digestOfFiles(Array.from(words, ([word, double, single]) => double ?? single ?? word));
  return createHash("sha256").update(`${command}\n${files}`).digest("hex").slice(0, 12);
}

/**
 * In `command`, `{}` stands for the network, and `{out}` for a file to write the set to, which `verify` then checks.
 */
export async function runExternal(
  command: string,
  path: string,
  verify?: (set: string) => Promise<Verification>,
  signal?: AbortSignal,
): Promise<RunOutcome> {
  const folder = await mkdtemp(join(tmpdir(), "mpids-"));
  const out = join(folder, "set");
  const failed = (error: string): RunOutcome => ({ error: error.replaceAll(out, "{out}"), unreadable: false });
  try {
    const { seconds, fault, output } = await runShell(command, { MPIDS_NETWORK: path, MPIDS_OUT: out }, signal);
    if (fault) return failed(fault);
    const times = { seconds, solveSeconds: seconds, processSeconds: seconds };
    if (verify && command.includes("{out}")) {
      if (!existsSync(out)) return failed("the command wrote no set to {out}");
      const verdict = await verify(out);
      const { size, cost, valid } = verdict;
      return valid ? { size, cost, verified: true, ...times } : failed(`its set is not valid: it ${faultOf(verdict)}`);
    }
    const size = Number(/\bsize\W+(\d+)/i.exec(output)?.[1] ?? /^\s*(\d+)\s*$/.exec(output)?.[1]);
    if (Number.isNaN(size)) return failed('the command did not print "size N", and has no {out} for its set');
    return { size, cost: size, verified: false, ...times };
  } catch (error) {
    return failed(messageOf(error));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The paths travel in the environment, so that no file's name can become part of the command. */
async function runShell(
  command: string,
  paths: Record<"MPIDS_NETWORK" | "MPIDS_OUT", string>,
  signal?: AbortSignal,
): Promise<{ seconds: number; fault?: string; output: string }> {
  const variable = (name: keyof typeof paths): string => (process.platform === "win32" ? `"%${name}%"` : `"$${name}"`);
  const line = (command.includes("{}") ? command : `${command} {}`).replace(
    /(["']?)\{(out)?\}\1/g,
    (_whole, _quote, out) => variable(out ? "MPIDS_OUT" : "MPIDS_NETWORK"),
  );
  const child = spawn(line, {
    shell: true,
    stdio: ["ignore", "pipe", "ignore"],
    env: { ...process.env, ...paths },
    signal,
  });
  let output = "";
  child.stdout.on("data", (chunk: Buffer) => (output += output.length < 1e6 ? chunk.toString() : ""));
  return { ...(await ending(child)), output };
}
