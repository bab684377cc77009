/** A result in plain words, for the terminal and for the top of the page. */
import { isHeuristic } from "../solve/options.js";
import type { Result, StoppedBy } from "../solve/result.js";
import { counted, grouped, percent } from "../support/words.js";

/** Without the noise that subtracting decimals leaves. */
export function difference(one: number, other: number): number {
  return Number((one - other).toFixed(Math.max(0, Math.min(100, 13 - Math.ceil(Math.log10(Math.abs(one) || 1))))));
}

const ENDINGS: Readonly<Record<StoppedBy, string>> = {
  proof: "Proved in",
  "time-limit": "The time limit ended the search after",
  "work-limit": "The work limit ended the search after",
  gap: "The gap asked for was reached after",
  interrupt: "Interrupted after",
  completion: "Finished in",
};

export interface Summary {
  readonly chosen: string;
  readonly proof: string;
  /** Empty where the method is itself the greedy one. */
  readonly saving: string;
  readonly ending: string;
}

export function summarise(result: Result): Summary {
  const { size, cost, lowerBound, greedyCost, options } = result;
  const priced = options.costs !== undefined;
  const share = result.graph.vertices > 0 ? ` (${((100 * size) / result.graph.vertices).toFixed(1)}%)` : "";
  const room = `${grouped(difference(cost, lowerBound))} (${percent(result.gap)})`;
  const saved = difference(greedyCost, cost);
  const heuristic = isHeuristic(options.method);
  const greedy = priced ? `The greedy set costs ${grouped(greedyCost)}` : `The greedy set has ${grouped(greedyCost)}`;
  return {
    chosen: `Chose ${grouped(size)} of ${counted(result.graph.vertices, "vertex", "vertices")}${share}${priced ? `, at a total cost of ${grouped(cost)}` : ""}.`,
    proof:
      result.status === "optimal"
        ? `This is optimal: it is proved that no valid set is ${priced ? "cheaper" : "smaller"}.`
        : `Not proved optimal: every valid set ${priced ? "costs" : "has"} at least ${grouped(lowerBound)}, so this is at most ${room} above the best possible.`,
    saving:
      saved > 0
        ? `${greedy}, so this saves ${grouped(saved)} (${percent(saved / greedyCost)}).`
        : heuristic
          ? ""
          : `${greedy} too, so nothing was saved over it.`,
    ending: `${ENDINGS[result.stoppedBy]} ${result.seconds.toFixed(2)} s.${heuristic && result.status !== "optimal" ? " The hybrid method gives a far tighter bound." : ""}`,
  };
}

/** What makes a set valid, in one sentence. */
export function ruleOf({ problem, threshold, include, exclude }: Result["options"]): string {
  const share = threshold === "1/2" ? "at least half" : threshold === "1" ? "all" : `at least ${threshold}`;
  const rule =
    problem === "mds"
      ? "Every vertex is chosen or has a chosen neighbour."
      : `Every vertex has ${share} of its neighbours among the chosen.`;
  const fixed =
    include.length + exclude.length > 0
      ? ` ${grouped(include.length)} had to be chosen, and ${grouped(exclude.length)} could not be.`
      : "";
  return rule + fixed;
}
