/** How good the sets are where there is no proof: beside a peer, on small and dense networks, and with a second thread. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { markdownTable } from "../../dist/report/tables.js";
import { runNupbo } from "./nupbo.js";
import { saved } from "./saved.js";
import { generate, mean, measure, networkPath, pathOf, preamble, spread, type Setting } from "./study.js";

const SEEDS = [0, 1, 2];
const PEER_SECONDS = 10;
const DENSE = "dense 2000 600";
const BESIDE_PEER = ["school-50", "socfb-Mich67", "CA-CondMat", "cit-HepPh", "p2p-Gnutella31", DENSE];
const LARGE = "social 300000 9.3";
/** One thread runs at each, and two at all but the last. */
const LIMITS = [3, 6, 12];
/** Sizes there differ little more between limits than between seeds, so three seeds leave a ratio in doubt. */
const LARGE_SEEDS = 6;

async function sizes(path: string, timeLimit: number, threads: number, seeds = SEEDS): Promise<number[]> {
  const found: number[] = [];
  for (const seed of seeds) found.push((await measure({ path, options: { timeLimit, threads, seed } })).size);
  return found;
}

export async function peer(setting: Setting): Promise<void> {
  const { nupbo } = setting;
  if (!nupbo) throw new Error("this study needs --nupbo, with the path of that program");
  const rows: string[][] = [];
  for (const name of BESIDE_PEER) {
    const path = pathOf(setting, name);
    const ours = await sizes(path, PEER_SECONDS, 1);
    const theirs = await saved([nupbo, path, PEER_SECONDS, SEEDS], false, () =>
      runNupbo(setting, nupbo, path, PEER_SECONDS, SEEDS),
    );
    const ratio = mean(theirs.map((size) => size ?? NaN)) / mean(ours);
    rows.push([name, ours.join(", "), theirs.map((size) => size ?? "none").join(", "), ratio ? ratio.toFixed(4) : ""]);
  }
  const method = `Set sizes after ${PEER_SECONDS} s on one thread, with ${SEEDS.length} seeds, one run at a time. NuPBO (Chu, Cai, Luo, Lei and Peng, CP 2023; github.com/filyouzicha/NuPBO) has its default settings and the unreduced program. Writing its input is not timed; our reading is. Its sets are checked by our verifier. It gives no bound.\n`;
  const table = markdownTable({ head: ["network", "mpids", "NuPBO", "ratio of means"], rows });
  await writeFile(join(setting.reports, "peer.md"), [preamble("Beside NuPBO", "peer"), method, table].join("\n"));
}

/** When a curve of mean sizes reaches `size`, on a logarithmic scale of time. */
function timeTo(size: number, limits: readonly number[], curve: readonly number[]): number | undefined {
  const at = curve.findIndex((value) => value <= size);
  if (at <= 0) return at === 0 ? limits[0] : undefined;
  const share = (curve[at - 1] - size) / (curve[at - 1] - curve[at]);
  return limits[at - 1] * (limits[at] / limits[at - 1]) ** share;
}

async function secondThread(setting: Setting): Promise<string> {
  const path = generate(setting, LARGE);
  const [one, two] = [LIMITS, LIMITS.slice(0, -1)].map((limits) => limits.map((): number[] => []));
  // Seed by seed, so that a slow spell of the machine falls on all alike.
  for (let seed = 0; seed < LARGE_SEEDS; seed++)
    for (const [at, limit] of LIMITS.entries()) {
      one[at].push(...(await sizes(path, limit, 1, [seed])));
      two[at]?.push(...(await sizes(path, limit, 2, [seed])));
    }
  const ratio = (at: number, seeds: number): string => {
    const [size, ...curve] = [two[at], ...one].map((found) => mean(found.slice(0, seeds)));
    const matched = timeTo(size, LIMITS, curve);
    return matched ? (matched / LIMITS[at]).toFixed(2) : `over ${Math.max(...LIMITS) / LIMITS[at]}`;
  };
  const rows = LIMITS.map((limit, at) => [
    String(limit),
    spread(one[at]),
    ...(two[at] ? [spread(two[at]), ratio(at, LARGE_SEEDS), ratio(at, SEEDS.length)] : ["", "", ""]),
  ]);
  return markdownTable({ head: ["limit", "one thread", "two threads", "ratio", `first ${SEEDS.length} seeds`], rows });
}

export async function search(setting: Setting): Promise<void> {
  const school = await sizes(networkPath(setting, "school-09"), 2, 2, [...Array(10).keys()]);
  const dense = await sizes(generate(setting, DENSE), PEER_SECONDS, 2);
  const sections = [
    preamble("Search", "search"),
    "## Small and dense networks\n\nTwo threads, one run for each seed. The optimum of school-09 is 117.\n",
    markdownTable({
      head: ["network", "limit", "sizes"],
      rows: [
        ["school-09", "2", school.join(", ")],
        [DENSE, String(PEER_SECONDS), dense.join(", ")],
      ],
    }),
    `## A second thread\n\nThe size on \`${LARGE}\`: the mean of ${LARGE_SEEDS} seeds, and their standard deviation. The ratio is the time that one thread needs to match two, read between its means.\n`,
    await secondThread(setting),
  ];
  await writeFile(join(setting.reports, "search.md"), sections.join("\n"));
}
