/** How long `explain` takes to settle everyone, beside a solve for each vertex. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { now } from "../../dist/base/clock.js";
import { explain as explainNetwork, InfeasibleError, solve } from "../../dist/index.js";
import { markdownTable } from "../../dist/report/tables.js";
import { saved } from "./saved.js";
import { networkPath, preamble, THREADS, type Setting } from "./study.js";

const SECONDS = 60;
const VERDICTS = ["always", "sometimes", "never", "unknown"];
/** One vertex in so many gets a solve of its own. */
const STRIDE = 8;

async function rowFor(name: string, path: string): Promise<string[]> {
  const options = { threads: THREADS, timeLimit: SECONDS };
  const { people, vertices, seconds } = await explainNetwork(path, options);
  const sample = people.filter((_, at) => at % STRIDE === 0);
  const begun = now();
  for (const { vertex } of sample)
    await solve(path, {
      ...options,
      start: vertices,
      [vertices.includes(vertex) ? "exclude" : "include"]: [vertex],
    }).catch((error: unknown) => {
      if (!(error instanceof InfeasibleError)) throw error;
    });
  const each = ((now() - begun) * people.length) / sample.length;
  const counts = VERDICTS.map((verdict) => String(people.filter((person) => person.verdict === verdict).length));
  return [name, ...counts, ...[seconds, each, each / seconds].map((value) => value.toFixed(1))];
}

export async function explain(setting: Setting): Promise<void> {
  const rows: string[][] = [];
  for (const name of ["les-miserables", "school-05", "school-09"]) {
    const path = name.startsWith("school") ? networkPath(setting, name) : `instances/${name}.csv`;
    rows.push(await saved(["explain", path], true, () => rowFor(name, path)));
  }
  const sections = [
    preamble("Explanations", "explain"),
    `One run each, with a limit of ${SECONDS} s and ${THREADS} threads, the solve included. The other way is to solve again for each vertex, with it excluded or included and starting from the optimum. That was timed in the same process on one vertex in ${STRIDE}, and scaled up.\n`,
    markdownTable({ head: ["network", ...VERDICTS, "s", "a solve for each, s", "ratio"], rows }),
  ];
  await writeFile(join(setting.reports, "explain.md"), sections.join("\n"));
}
