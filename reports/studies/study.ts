/** What the studies behind `reports/` share. They run on the built package, and are not part of it. */
import { execFileSync } from "node:child_process";
import { closeSync, existsSync, openSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../../dist/base/version.generated.js";
import { networkName } from "../../dist/cli/bench/catalogue.js";
import type { Request } from "../../dist/cli/bench/child.js";
import { runIsolated } from "../../dist/cli/bench/isolate.js";
import { hardware, hardwareText, type Measurement } from "../../dist/cli/bench/results.js";
import { deviation, mean } from "../../dist/report/statistics.js";
import { isBaseline, type Method } from "../../dist/solver/run/settings.js";
import { saved } from "./saved.js";

export interface Setting {
  /** The folder with `networks` and `small`. */
  readonly shared: string;
  /** The peer's program and the other checker's, where they have been built. */
  readonly nupbo?: string;
  readonly viprchk?: string;
  /** The one method that `paper` runs again. */
  readonly only?: Method;
  readonly reports: string;
  /** For generated inputs. It is removed afterwards. */
  readonly scratch: string;
}

export const THREADS = 2;
export const TOOLS = "reports/studies/tools";

export function log(line: string): void {
  process.stderr.write(`${line}\n`);
}

export function preamble(title: string, study: string): string {
  const commit = execFileSync("git", ["rev-parse", "--short", "HEAD"], { encoding: "utf8" }).trim();
  return `# ${title}\n\nMade by \`npm run reports -- ${study}\` with mpids ${VERSION} (commit ${commit}) on ${hardwareText(hardware())}.\n`;
}

export function networkPath({ shared }: Setting, name: string): string {
  for (const folder of ["networks", "small"].map((kind) => join(shared, kind)).filter(existsSync)) {
    const file = readdirSync(folder).find((candidate) => networkName(candidate) === name);
    if (file) return join(folder, file);
  }
  throw new Error(`there is no network ${name} in ${shared}`);
}

/** `recipe` is `generate-network`'s arguments, such as "social 1000000 9.3". */
export function generate({ scratch }: Setting, recipe: string): string {
  const path = join(scratch, `${recipe.replace(/\W/g, "-")}.txt`);
  if (existsSync(path)) return path;
  const file = openSync(path, "w");
  execFileSync(process.execPath, [join(TOOLS, "generate-network.js"), ...recipe.split(" ")], {
    stdio: ["ignore", file, "inherit"],
  });
  closeSync(file);
  return path;
}

export function isRecipe(network: string): boolean {
  return network.includes(" ");
}

export function pathOf(setting: Setting, network: string): string {
  return isRecipe(network) ? generate(setting, network) : networkPath(setting, network);
}

/** A run that fails is not saved. */
export async function measure(request: Request): Promise<Measurement> {
  const { method = "hybrid", threads = THREADS, seed = 0, ...rest } = request.options;
  const full = { path: request.path, options: { method, threads, seed, ...rest } };
  const outcome = await saved(full, method === "hybrid" || isBaseline(method), async () => {
    const answer = await runIsolated(full);
    if ("error" in answer) throw new Error(answer.error);
    return answer;
  });
  log(
    `${networkName(request.path)} ${method}: ${outcome.cost}, bound ${outcome.lowerBound}, ${outcome.processSeconds} s`,
  );
  return outcome;
}

export function megabytes(bytes = 0): string {
  return String(Math.round(bytes / 1e6));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export { mean };

/** The mean and the standard deviation. */
export function spread(values: readonly number[], signed = false): string {
  const centre = mean(values);
  return `${signed && centre > 0 ? "+" : ""}${centre.toFixed(1)} ± ${deviation(values).toFixed(1)}`;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

/** The paths of the networks in one of the shared folders. */
export function networksIn({ shared }: Setting, folder: string): string[] {
  return readdirSync(join(shared, folder))
    .filter((file) => file.endsWith(".gz"))
    .map((file) => join(shared, folder, file));
}
