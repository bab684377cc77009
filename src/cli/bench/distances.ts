/** How far each method is from the optimum, over all of a benchmark's networks. */
import { counted, percent } from "../../base/words.js";
import { markdownTable } from "../../report/tables.js";
import { titleOf, type NetworkRuns } from "./networks.js";

export function distances(networks: readonly NetworkRuns[], methods: readonly string[]): string[] {
  const proved = networks.filter(({ best, bound }) => best === bound);
  const open = networks.filter(({ best, bound }) => best > bound && best < Infinity);
  const table = (among: readonly NetworkRuns[], lead: string): string[] => {
    const rows = methods.flatMap((method) => {
      const excesses = among.flatMap(({ credible, best }) => {
        const run = credible(method);
        return run ? [(run.cost - best) / (best || 1)] : [];
      });
      if (excesses.length === 0) return [];
      const met = `${excesses.filter((excess) => excess <= 0).length} of ${excesses.length}`;
      const mean = excesses.reduce((sum, excess) => sum + excess, 0) / excesses.length;
      return [[titleOf(method, networks), met, percent(mean), percent(Math.max(...excesses))]];
    });
    const head = ["method", "meets it", "mean excess", "worst excess"];
    return rows.length > 0 ? [`${lead}, on ${counted(among.length, "network")}:\n`, markdownTable({ head, rows })] : [];
  };
  const tables = [
    ...table(proved, "From the proved optimum"),
    ...table(open, "From the best verified set, where no optimum is proved"),
  ];
  return tables.length > 0 ? ["## Distances\n", ...tables] : [];
}
