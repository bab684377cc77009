/** How good the sets are where there is no proof: beside a peer, on small and dense networks, and with a second thread. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { markdownTable } from "../../dist/report/tables.js";
import { runNupbo } from "./nupbo.js";
import { generate, mean, measure, networkPath, preamble, type Setting } from "./study.js";

const SEEDS = [0, 1, 2];
const PEER_SECONDS = 10;
const DENSE = "dense 2000 600";
const BESIDE_PEER = ["school-50", "socfb-Mich67", "CA-CondMat", "cit-HepPh", "p2p-Gnutella31", DENSE];
const LARGE = "social 300000 9.3";
const LIMITS = { two: [5, 10, 20], one: [5, 10, 20, 40] };

const pathOf = (setting: Setting, name: string): string =>
  name.includes(" ") ? generate(setting, name) : networkPath(setting, name);

async function sizes(path: string, timeLimit: number, threads: number, seeds = SEEDS): Promise<number[]> {
  const found: number[] = [];
  for (const seed of seeds) found.push((await measure({ path, options: { timeLimit, threads, seed } })).size);
  return found;
}

export async function peer(setting: Setting): Promise<void> {
  if (!setting.nupbo) throw new Error("this study needs --nupbo, with the path of that program");
  const rows: string[][] = [];
  for (const name of BESIDE_PEER) {
    const path = pathOf(setting, name);
    const ours = await sizes(path, PEER_SECONDS, 1);
    const theirs = await runNupbo(setting, setting.nupbo, path, PEER_SECONDS, SEEDS);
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

export async function search(setting: Setting): Promise<void> {
  const school = await sizes(networkPath(setting, "school-09"), 2, 2, [...Array(10).keys()]);
  const dense = await sizes(generate(setting, DENSE), PEER_SECONDS, 2);
  const large = generate(setting, LARGE);
  const runs = { one: [] as number[][], two: [] as number[][] };
  for (const limit of LIMITS.one) {
    runs.one.push(await sizes(large, limit, 1));
    if (LIMITS.two.includes(limit)) runs.two.push(await sizes(large, limit, 2));
  }
  const shown = (found?: number[]): string => (found ? `${mean(found).toFixed(0)} (${found.join(", ")})` : "");
  const rows = LIMITS.one.map((limit, at) => {
    const matched = runs.two[at] && timeTo(mean(runs.two[at]), LIMITS.one, runs.one.map(mean));
    const beyond = `over ${(Math.max(...LIMITS.one) / limit).toFixed(0)}`;
    return [
      String(limit),
      shown(runs.one[at]),
      shown(runs.two[at]),
      runs.two[at] ? (matched ? (matched / limit).toFixed(2) : beyond) : "",
    ];
  });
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
    `## A second thread\n\nThe mean size on \`${LARGE}\`, and each seed's. The ratio is the time that one thread needs to match two, read between its means.\n`,
    markdownTable({ head: ["limit", "one thread", "two threads", "ratio"], rows }),
  ];
  await writeFile(join(setting.reports, "search.md"), sections.join("\n"));
}
