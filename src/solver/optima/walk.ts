/** A random walk among solutions of equal cost, for any program. Each step swaps two columns, or flips one that is idle. */
import type { Stop } from "../../base/clock.js";
import { lengthOf, type Lists } from "../../base/lists.js";
import { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { isPenalty } from "../../model/penalties.js";
import { entryCount, type Program } from "../../model/program.js";
import { FREE } from "../../model/restrict.js";
import { Tally } from "../heuristics/greedy/tally.js";

/** A walk makes so many tries for each column, and at least so many. */
const TRIES = { perColumn: 400, least: 4000 };
const TRIES_PER_LOOK = 256;
/** A walk with a pull starts at this temperature, and ends at none. */
const FIRST_HEAT = 0.7;
/** After a step that shows something new, it hands in its set within this share of a try for each column. */
const DELAY = 0.05;
const TICKS = { perTry: 100, perEntry: 15 };

export interface Walk {
  readonly program: Program;
  readonly from: Uint8Array;
  readonly seed: number;
  /** For each column: the value that is wanted in some solution, or neither 0 nor 1. */
  readonly wanted?: Uint8Array;
  /** For each column: what it would rather not pay for having it. It then adds no idle column. */
  readonly pull?: Float64Array;
}

/** Returns where it ends. `report` is given solutions that between them have the wanted values that it met. */
export function walk(
  { program, from, seed, pull, wanted: given }: Walk,
  stop: Stop,
  report: (chosen: Uint8Array) => void,
): Uint8Array {
  const [random, tally, wanted] = [new Random(seed), new Tally(program, from), given?.slice()];
  const { chosen, expense } = tally;
  const { columnCount, budget, excuses } = program;
  const tries = columnCount > 0 ? Math.max(TRIES.least, TRIES.perColumn * columnCount) : 0;
  const pick = (list: number, own: Lists, excusing?: Lists): number => {
    const length = lengthOf(own, list);
    const place = random.below(length + (excusing ? lengthOf(excusing, list) : 0));
    if (place < length) return own.items[own.start[list] + place];
    return excusing && lengthOf(excusing, list) > 0 ? excusing.items[excusing.start[list] + place - length] : -1;
  };
  /** A column that shares a row, or under a budget perhaps any. */
  const partnerOf = (column: number): number => {
    const row = budget && random.bits() < 0 ? -1 : pick(column, program.columns, excuses?.columns);
    return row >= 0 ? pick(row, program.rows, excuses?.rows) : random.below(columnCount);
  };
  const step = (column: number, heat: number): boolean => {
    const isFree = budget ? tally.spent + (1 - chosen[column]) * expense[column] <= budget.most : expense[column] === 0;
    if (isFree && (pull ? chosen[column] : random.bits() < 0) && tally.worthOf(column) === 0) {
      tally.flip(column);
      return true;
    }
    const other = chosen[column] ? -1 : partnerOf(column);
    if (other < 0 || !chosen[other]) return false;
    if (budget ? tally.spent + expense[column] - expense[other] > budget.most : expense[column] !== expense[other])
      return false;
    if (pull && pull[column] - pull[other] > -heat * Math.log(1 - random.fraction())) return false;
    const gain = tally.worthOf(column);
    tally.flip(column);
    const isEven = tally.worthOf(other) === gain;
    tally.flip(isEven ? other : column);
    return isEven;
  };
  const handIn = (): void => {
    let isNew = false;
    for (let column = 0; wanted && column < columnCount; column++)
      if (wanted[column] === chosen[column]) [wanted[column], isNew] = [FREE, true];
    if (isNew) report(tally.solution);
  };
  const ticks = TICKS.perTry + (TICKS.perEntry * entryCount(program)) / (columnCount || 1);
  for (let tried = 1, due = 0, moved = false; tried <= tries; tried++) {
    if (tried % TRIES_PER_LOOK === 0) {
      spend(TRIES_PER_LOOK * ticks);
      if (stop()) break;
    }
    const column = random.below(columnCount);
    moved = (!isPenalty(program, column) && step(column, FIRST_HEAT * (1 - tried / tries))) || moved;
    if (!moved || tried < due) continue;
    handIn();
    [due, moved] = [tried + DELAY * columnCount, false];
  }
  handIn();
  return tally.solution;
}
