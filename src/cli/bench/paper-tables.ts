/** The paper's Tables 5, 6 and 7 with its values beside ours, and how the solvers stand against its CPLEX runs. */
import { grouped, listed, percent } from "../../base/words.js";
import { markdownTable, markdownText, secondsText } from "../../report/tables.js";
import { isGreedy } from "../../solver/run/settings.js";
import { CATALOGUE, entryNamed, type CatalogueEntry } from "./catalogue.js";
import type { NetworkRuns } from "./networks.js";

const PAPER_HEURISTICS = ["wang", "raei", "fei", "pan", "iga"];

type BestKnown = NetworkRuns & { readonly entry: CatalogueEntry };

const MISPRINTS = `When reading the paper beside these tables:

- Its Tables 5 and 6 swap Karate and Dolphins. The values here are under the right names.
- Its Table 4 drops a digit from the vertex counts of cit-HepTh and soc-Slashdot0811.
- Its Algorithm 5 lowers the needs after a removal. They must rise, as they do here.
- It leaves open the order among vertices of equal degree, so \`pan\` and \`iga\` differ slightly from its values. Ties also depend on how a file numbers its vertices.
- CPLEX stopped at a gap of 0.01%, so a starred value above 10,000 is not strictly proved. Where its value equals the number of vertices, it found nothing.
`;

export function paperSections(networks: readonly NetworkRuns[], methods: readonly string[]): string[] {
  const known = CATALOGUE.flatMap((entry) =>
    networks.filter((network): network is BestKnown => network.entry === entry),
  );
  const mismatched = networks
    .filter(({ entry, file }) => !entry && entryNamed(file))
    .map(({ file }) => markdownText(file));
  const mismatch =
    mismatched.length > 0
      ? [
          `Named like a network of the paper, but with other counts, so shown without its values: ${listed(mismatched)}.\n`,
        ]
      : [];
  if (known.length === 0) return mismatch;
  const solvers = methods.filter((method) => !isGreedy(method));
  const absent = CATALOGUE.filter((entry) => !known.some((network) => network.entry === entry)).map(({ name }) => name);
  const table = (title: string, number: number, heuristics: readonly string[], withCplex: boolean): string[] => {
    const rows = known.filter(({ entry }) => entry.table === number);
    const shown = heuristics.filter((method) => methods.includes(method));
    if (rows.length === 0 || (shown.length === 0 && !withCplex)) return [];
    const head = [
      "network",
      ...shown.flatMap((method) => [method, "paper", "s"]),
      ...(withCplex ? ["CPLEX", ...solvers] : []),
    ];
    const cells = (network: BestKnown): string[] => [
      network.name,
      ...shown.flatMap((method) => {
        const run = network.first(method);
        return [
          shownSize(run?.size),
          shownSize(network.entry.published[method]),
          run ? secondsText(run.solveSeconds) : "–",
        ];
      }),
      ...(withCplex
        ? [
            shownSize(network.entry.published.cplex, network.entry.cplexClosed),
            ...solvers.map((method) =>
              shownSize(network.first(method)?.size, network.first(method)?.status === "optimal"),
            ),
          ]
        : []),
    ];
    return [`### ${title}\n`, markdownTable({ head, rows: rows.map(cells) })];
  };
  return [
    "## Against the paper\n",
    "Published values are from Bouamama and Blum, _Algorithms_ 14(3):79, 2021; CPLEX had two hours there. A star marks a proved optimum, and `s` is our time without reading. These tables show each method's lowest seed, unless they name one.\n",
    ...(solvers.length > 0 ? [standing(known, solvers)] : []),
    ...table("Table 5: the five heuristics on social networks", 5, PAPER_HEURISTICS, false),
    ...table(
      "Table 6: IGA-PIDS before and after dropping redundant vertices, and the integer program",
      5,
      ["iga-unreduced", "iga"],
      true,
    ),
    ...table("Table 7: the SNAP networks", 7, PAPER_HEURISTICS, true),
    ...(absent.length > 0 ? [`Not run, of the paper's 39 networks (${absent.length}): ${listed(absent)}.\n`] : []),
    ...mismatch,
    MISPRINTS,
  ];
}

function shownSize(value: number | undefined, starred = false): string {
  return value === undefined ? "–" : `${grouped(value)}${starred ? "*" : ""}`;
}

function standing(known: readonly BestKnown[], solvers: readonly string[]): string {
  const all = known.flatMap(({ entry, runs }) =>
    runs.map((run) => ({ ...run, excess: run.size / (entry.published.cplex ?? Infinity) - 1 })),
  );
  const rows = solvers.flatMap((method) => {
    const own = all.filter((run) => run.method === method);
    return [...new Set(own.map(({ seed }) => seed))].map((seed) => {
      const runs = own.filter((run) => run.seed === seed);
      const count = (test: (run: (typeof runs)[number]) => boolean): string => String(runs.filter(test).length);
      return [
        method,
        String(seed),
        String(runs.length),
        count(({ excess }) => excess <= 0),
        count(({ excess }) => excess < 0),
        percent(Math.max(0, ...runs.map(({ excess }) => excess))),
        count(({ status }) => status === "optimal"),
        percent(Math.max(0, ...runs.map(({ gap }) => gap ?? 0))),
      ];
    });
  });
  const figures = ["at or below CPLEX", "below it", "worst excess", "proved optimal", "worst proved gap"];
  return markdownTable({ head: ["method", "seed", "networks", ...figures], rows });
}
