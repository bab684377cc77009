/** How far each method is from the optimum, over all of a benchmark's networks. */
import { counted, percent } from "../../base/words.js";
import { mean } from "../../report/statistics.js";
import { markdownTable } from "../../report/tables.js";
import { credibleMean, titleOf, type NetworkRuns } from "./networks.js";

export function distances(networks: readonly NetworkRuns[], methods: readonly string[]): string[] {
  const proved = networks.filter(({ isProved }) => isProved);
  const open = networks.filter(({ best, isProved }) => !isProved && Number.isFinite(best));
  const table = (among: readonly NetworkRuns[], lead: string): string[] => {
    const rows = methods.flatMap((method) => {
      const excesses = among.flatMap((network) => {
        const value = credibleMean(network, method);
        return value === undefined ? [] : (network.sense * (value - network.best)) / (network.best || 1);
      });
      if (excesses.length === 0) return [];
      const met = `${excesses.filter((excess) => excess < 1e-12).length} of ${excesses.length}`;
      return [[titleOf(method, networks), met, percent(mean(excesses)), percent(Math.max(...excesses))]];
    });
    const head = [
      "method",
      "meets it",
      ...["mean", "worst"].map((which) => `${which} ${networks[0].sense > 0 ? "excess" : "shortfall"}`),
    ];
    return rows.length > 0 ? [`${lead}, on ${counted(among.length, "network")}:\n`, markdownTable({ head, rows })] : [];
  };
  const tables = [
    ...table(proved, "From the proved optimum"),
    ...table(open, "From the best verified set, where no optimum is proved"),
  ];
  return tables.length > 0 ? ["## Distances\n", ...tables] : [];
}
