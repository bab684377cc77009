/** A result in plain words, for the terminal and for the top of the page. */
import { counted, grouped, percent } from "../base/words.js";
import { isHeuristic } from "../solver/options.js";
import type { ReachResult, Result, StoppedBy } from "../solver/result.js";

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

function endingOf({ stoppedBy, seconds }: Result | ReachResult): string {
  return `${ENDINGS[stoppedBy]} ${seconds.toFixed(2)} s.`;
}

export function summarise(result: Result | ReachResult): Summary {
  return "reached" in result ? summariseReach(result) : summariseSolve(result);
}

function summariseReach(result: ReachResult): Summary {
  const { size, cost, budget, reached, upperBound, mostConnected, graph, options } = result;
  const share = graph.vertices > 0 ? ` (${((100 * reached) / graph.vertices).toFixed(1)}%)` : "";
  const spent =
    "costs" in options
      ? `, at a cost of ${grouped(cost)} from a budget of ${grouped(budget)}`
      : size < budget
        ? ` from a budget of ${grouped(budget)}`
        : "";
  const gain = reached > mostConnected ? `, so this reaches ${grouped(reached - mostConnected)} more` : " too";
  return {
    chosen: `Reached ${grouped(reached)} of ${counted(graph.vertices, "vertex", "vertices")}${share} by choosing ${grouped(size)}${spent}.`,
    proof:
      result.status === "optimal"
        ? "This is optimal: it is proved that no set within the budget reaches more."
        : `Not proved optimal: no set within the budget reaches more than ${grouped(upperBound)}, so this is at most ${grouped(upperBound - reached)} (${percent(result.gap)}) below the best possible.`,
    saving: `Spent on the most connected, the budget reaches ${grouped(mostConnected)}${gain}.`,
    ending: endingOf(result),
  };
}

function summariseSolve(result: Result): Summary {
  const { size, cost, lowerBound, greedyCost, options } = result;
  const priced = "costs" in options;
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
    ending: `${endingOf(result)}${heuristic && result.status !== "optimal" ? " The hybrid method gives a far tighter bound." : ""}`,
  };
}

const NEIGHBOURS = {
  both: "",
  out: " A vertex's neighbours are those that it names.",
  in: " A vertex's neighbours are those that name it.",
  mutual: " Only ties that are returned count.",
};

/** What makes a set valid, or a vertex reached. */
export function ruleOf(options: Result["options"] | ReachResult["options"]): string {
  const { problem, threshold, include, exclude, direction = "both", needs, exemptChosen } = options;
  const share = threshold === "1/2" ? "at least half" : threshold === "1" ? "all" : `at least ${threshold}`;
  const own = needs ? `, or the need of its own that ${counted(Object.keys(needs).length, "was", "were")} given` : "";
  const holds =
    problem === "mds"
      ? "is chosen or has a chosen neighbour"
      : `${exemptChosen ? "is chosen, or " : ""}has ${share} of its neighbours among the chosen${own}`;
  const main =
    "budget" in options
      ? `A vertex is reached if it ${holds}${problem === "mds" ? "" : "; one that needs nobody is not counted"}.`
      : `Every vertex ${holds}.`;
  const rule = main + NEIGHBOURS[direction];
  const fixed =
    include.length + exclude.length > 0
      ? ` ${grouped(include.length)} had to be chosen, and ${grouped(exclude.length)} could not be.`
      : "";
  return rule + fixed;
}
