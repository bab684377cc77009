/** A result in plain words, for the terminal and for the top of the page. */
import { inWords } from "../base/voice.js";
import { counted, grouped, headcount, listed, percent, quoted, shellWord } from "../base/words.js";
import { fractionValue, parseAttendance } from "../model/problem.js";
import type { GraphInfo } from "../network/graph.js";
import type { Group, ReachResult, Result } from "../solver/questions/result.js";
import type { StoppedBy } from "../solver/run/progress.js";
import { isHeuristic } from "../solver/run/settings.js";
import { leftBehind } from "./groups.js";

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
  /** Who can be chosen, how many could be reached at all, and any group that is left behind. */
  readonly remarks: readonly string[];
  readonly ending: string;
}

/** With a roll, and in the app, the vertices are people. */
export function arePeople({ offRoll }: GraphInfo): boolean {
  return inWords(offRoll !== undefined, true);
}

export function nounsOf(graph: GraphInfo): { one: string; many: string; edge: string } {
  return arePeople(graph)
    ? { one: "person", many: "people", edge: "tie" }
    : { one: "vertex", many: "vertices", edge: "edge" };
}

function everyoneIn(graph: GraphInfo): string {
  const { one, many } = nounsOf(graph);
  return counted(graph.vertices, one, many);
}

export function sizeText(graph: GraphInfo, joint: string): string {
  return everyoneIn(graph) + joint + counted(graph.edges, nounsOf(graph).edge);
}

const wholePercent = (share: number): string => `${Math.round(100 * share)}%`;

function whoCanBeChosen({ choosable, graph, options: { eligible = [], exclude } }: Result | ReachResult): string[] {
  if (choosable === undefined) return [];
  const conditions = eligible.map((text) => (/[<=>]/.test(String(text)) ? String(text) : `yes under ${text}`));
  const terms = [
    ...(conditions.length > 0 ? [`have ${listed(conditions)}`] : []),
    ...(exclude.length > 0 ? ["are not excluded"] : []),
  ];
  return [
    `${grouped(choosable)} of the ${grouped(graph.vertices)} can be chosen${terms.length > 0 ? `: those who ${terms.join(", and ")}` : ""}.`,
  ];
}

function remarksOn({ reached, reachable, graph, options }: ReachResult, groups: readonly Group[]): string[] {
  const behind = leftBehind(groups);
  const remarks = [
    reachable < graph.vertices
      ? `At most ${grouped(reachable)} could be reached at all, with everyone chosen who can be${reachable > 0 ? `; ${grouped(reached)} is ${wholePercent(reached / reachable)} of those` : ""}.`
      : graph.offRoll
        ? `All ${grouped(reachable)} could be reached, with enough chosen.`
        : "",
  ];
  if (!behind) return remarks;
  const { group, rate, others } = behind;
  const remedy =
    group.atLeast > 0
      ? inWords(
          "That is so even with --balance; --include can add more from this group",
          "That is so even with its quota",
        )
      : options.costs
        ? `To choose at least N from each group, use --balance ${shellWord(`${group.column}=N`)}`
        : inWords(
            `To choose from each group in proportion, use --balance ${shellWord(group.column)}`,
            "Choosing from every group would even that out",
          );
  return [
    ...remarks,
    `Where ${quoted(group.column)} is ${quoted(group.value)}, ${rate > 0 ? `only ${wholePercent(rate)} are` : "nobody is"} reached, against ${wholePercent(others)} of the rest. ${remedy}.`,
  ];
}

/** What is proved holds only among the sets that have the included, and another may do better without them. */
function keeping({ options: { include } }: Result | ReachResult): string {
  return include.length > 0 ? ` that keeps the ${grouped(include.length)} who had to be chosen` : "";
}

function endingOf({ stoppedBy, seconds }: Result | ReachResult): string {
  return `${ENDINGS[stoppedBy]} ${seconds.toFixed(2)} s.`;
}

/** One of the `groups` may be said to be left behind. */
export function summarise(result: Result | ReachResult, groups = result.groups ?? []): Summary {
  return "reached" in result ? summariseReach(result, groups) : summariseSolve(result);
}

function summariseReach(result: ReachResult, groups: readonly Group[]): Summary {
  const { size, cost, budget, reached, upperBound, mostConnected, graph, options } = result;
  const share = graph.vertices > 0 ? ` (${((100 * reached) / graph.vertices).toFixed(1)}%)` : "";
  const spent =
    "costs" in options
      ? `, at a cost of ${grouped(cost)} from a budget of ${grouped(budget)}`
      : size < budget
        ? ` from a budget of ${grouped(budget)}`
        : "";
  const { expectedReached: expected } = result;
  const value = expected ?? reached;
  const reaches = expected === undefined ? "reaches" : "is expected to reach";
  const gain =
    headcount(value - mostConnected) !== "0" ? `, so this ${reaches} ${headcount(value - mostConnected)} more` : " too";
  const within = `no set within the budget${options.balance ? " and the quotas" : ""}${keeping(result)}`;
  const attendance =
    options.attendance && Number((100 * fractionValue(parseAttendance(options.attendance))).toPrecision(3));
  const ifAbsent =
    expected === undefined
      ? ""
      : ` That is if everyone comes; at ${attendance}% attendance, ${headcount(expected)} are expected.`;
  return {
    chosen: `Reached ${grouped(reached)} of ${everyoneIn(graph)}${share} by choosing ${grouped(size)}${spent}.${ifAbsent}`,
    proof:
      result.status === "optimal"
        ? `This is optimal: it is proved that ${within} ${reaches} more.`
        : `Not proved optimal: ${within} ${reaches} more than ${headcount(upperBound, Math.ceil)}, so this is at most ${headcount(upperBound - value, Math.ceil)} (${percent(result.gap)}) below the best possible.`,
    saving: `Spent on the most connected, the budget ${reaches} ${headcount(mostConnected)}${gain}.`,
    remarks: [...whoCanBeChosen(result), ...remarksOn(result, groups)].filter((remark) => remark !== ""),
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
  const greedy = priced
    ? `The greedy set costs ${grouped(greedyCost)}`
    : `${inWords("The greedy set", "A quick first choice")} has ${grouped(greedyCost)}`;
  return {
    chosen: `Chose ${grouped(size)} of ${everyoneIn(result.graph)}${share}${priced ? `, at a total cost of ${grouped(cost)}` : ""}.`,
    remarks: whoCanBeChosen(result),
    proof:
      result.status === "optimal"
        ? `This is optimal: it is proved that no valid set${keeping(result)} is ${priced ? "cheaper" : "smaller"}.`
        : `Not proved optimal: every valid set${keeping(result)} ${priced ? "costs" : "has"} at least ${grouped(lowerBound)}, so this is at most ${room} above the best possible.`,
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
  vertex: {
    both: "",
    out: " A vertex's neighbours are those that it names.",
    in: " A vertex's neighbours are those that name it.",
  },
  person: {
    both: " Someone's contacts are those whom they name, and those who name them.",
    out: " Someone's contacts are those whom they name.",
    in: " Someone's contacts are those who name them.",
  },
};

/** What makes a set valid, or a vertex reached. */
export function ruleOf({ options, graph }: Result | ReachResult): string {
  const { problem, threshold, include, exclude, direction = "both", needs, exemptChosen, balance } = options;
  const [one, their, neighbour] = arePeople(graph)
    ? (["person", "their", "contact"] as const)
    : (["vertex", "its", "neighbour"] as const);
  const share = threshold === "1/2" ? "at least half" : threshold === "1" ? "all" : `at least ${threshold}`;
  const own = needs
    ? `, or the need of ${their} own that ${counted(Object.keys(needs).length, "was", "were")} given`
    : "";
  const holds =
    problem === "mds"
      ? `is chosen or has a chosen ${neighbour}`
      : `${exemptChosen ? "is chosen, or " : ""}has ${share} of ${their} ${neighbour}s among the chosen${own}`;
  const main =
    "budget" in options
      ? `A ${one} ${arePeople(graph) ? "who" : "that"} ${holds} is reached${problem === "mds" ? "" : `; one ${arePeople(graph) ? "who" : "that"} needs nobody is counted in the total, but never as reached`}.`
      : `Every ${one} ${holds}.`;
  const fixed =
    (include.length > 0 ? ` ${grouped(include.length)} had to be chosen.` : "") +
    (exclude.length > 0 ? ` ${grouped(exclude.length)} could not be chosen.` : "");
  const ties = direction === "mutual" ? " Only ties that are returned count." : NEIGHBOURS[one][direction];
  return main + ties + fixed + (balance ? " Each group's quota is met." : "");
}
