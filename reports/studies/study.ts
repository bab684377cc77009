/** What the studies behind `reports/` share. They are for maintainers, and are not in the package. */
import { execFileSync } from "node:child_process";
import { closeSync, existsSync, openSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { packageVersion } from "../../src/support/version.js";
import { networkName } from "../../src/bench/catalogue.js";
import type { Request } from "../../src/bench/child.js";
import { runIsolated } from "../../src/bench/isolate.js";
import { hardware, hardwareText, type Measurement } from "../../src/bench/results.js";

export interface Setting {
  /** The folder with `networks` and `tools`. */
  readonly shared: string;
  readonly reports: string;
  /** For generated inputs. It is removed afterwards. */
  readonly scratch: string;
  /** Keeps the benchmark runs that are already saved. */
  readonly resume: boolean;
}

export const THREADS = 2;

export function log(line: string): void {
  process.stderr.write(`${line}\n`);
}

export function preamble(title: string, study: string): string {
  return `# ${title}\n\nMade by \`npm run reports -- ${study}\` with mpids ${packageVersion()} on ${hardwareText(hardware())}.\n`;
}

export function networkPath({ shared }: Setting, name: string): string {
  const file = readdirSync(join(shared, "networks")).find((candidate) => networkName(candidate) === name);
  if (!file) throw new Error(`there is no network ${name} in ${shared}`);
  return join(shared, "networks", file);
}

/** `recipe` is `generate-network`'s arguments, such as "social 1000000 9.3". */
export function generate({ shared, scratch }: Setting, recipe: string): string {
  const path = join(scratch, `${recipe.replace(/\W/g, "-")}.txt`);
  if (existsSync(path)) return path;
  const file = openSync(path, "w");
  execFileSync(process.execPath, [join(shared, "tools", "generate-network"), ...recipe.split(" ")], {
    stdio: ["ignore", file, "inherit"],
  });
  closeSync(file);
  return path;
}

export async function measure(request: Request): Promise<Measurement> {
  const outcome = await runIsolated({ ...request, options: { threads: THREADS, ...request.options } });
  if ("error" in outcome) throw new Error(outcome.error);
  log(
    `${networkName(request.path)} ${request.options.method ?? "hybrid"} ${request.without?.join() ?? ""}: ${outcome.cost}, bound ${outcome.lowerBound}, ${outcome.processSeconds} s`,
  );
  return outcome;
}

export function megabytes(bytes = 0): string {
  return String(Math.round(bytes / 1e6));
}
