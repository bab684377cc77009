/** What a waivable program has before any search: its rules, a greedy set and a bound from one pass. */
import { costOf } from "../../model/program.js";
import { valueOf, type Waivable } from "../../model/waivable.js";
import { crossover } from "../heuristics/crossover.js";
import { iga } from "../heuristics/greedy/iga.js";
import { mend } from "../heuristics/greedy/mend.js";
import type { Rules } from "../heuristics/incumbent.js";
import { roundUp } from "../lp/lagrangian.js";
import { firstPrices, waivableBound } from "./bound.js";

export function waivableRules(program: Waivable): Rules {
  const cross: Rules["cross"] = (older, newer) => {
    const chosen = crossover(program.cover, older, newer, program.waived);
    return { chosen, value: costOf(program.cover, chosen) };
  };
  // A budget ties all parts together.
  return { value: (chosen) => valueOf(program, chosen), ...(program.budget === undefined && { cross }) };
}

/** IGA-PIDS without those whom exemption makes redundant. Every row must have enough columns. */
export function exemptGreedy(program: Waivable): Uint8Array {
  return mend(program, iga(program.cover, false));
}

export function firstBound(program: Waivable): number {
  return roundUp(waivableBound(program, firstPrices(program)));
}
