/** The heuristics that add the best vertex of the whole graph until every vertex is covered. */
import { sequence } from "../../../base/arrays.js";
import type { Cover } from "../../../model/program.js";
import { Selection } from "../../../model/selection.js";
import { CandidateQueue } from "./candidate-queue.js";
import { BY_COVER, BY_NEED, byCoverThenNeed, type Scoring } from "./scoring.js";

function addBestUntilCovered(selection: Selection, scoring: Scoring): Uint8Array {
  const queue = new CandidateQueue(selection, sequence(selection.program.columnCount), scoring);
  for (let column = queue.take(); column >= 0; column = queue.take()) selection.add(column);
  return selection.chosen;
}

/** Most uncovered neighbours first (Wang et al. 2011). */
export function wang(program: Cover): Uint8Array {
  return addBestUntilCovered(new Selection(program), BY_COVER);
}

/** Highest total need among the neighbours first (Raei et al. 2012). */
export function raei(program: Cover): Uint8Array {
  return addBestUntilCovered(new Selection(program), BY_NEED);
}

/** As Wang, with ties broken as Raei (Fei and Weidong 2016). */
export function fei(program: Cover): Uint8Array {
  const selection = new Selection(program);
  return addBestUntilCovered(selection, byCoverThenNeed(selection));
}
