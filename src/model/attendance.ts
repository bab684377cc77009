/**
 * `reach` where each chosen vertex takes part only with chance p. With k chosen neighbours and a need of d, a vertex is
 * then reached with chance f(k) = P(Binomial(k, p) ≥ d). `models/attendance.md` has the mathematics.
 *
 * Each rise f(k) − f(k − 1) is the penalty of a row that needs k. The rises grow, and then shrink. Those that shrink
 * share one row, with a penalty column for each: the cheapest are taken first, which is their true order.
 *
 * Those that grow need a copy of the row each, which is quadratic in the degree. Where the copies would pass a limit,
 * neighbouring rises share a row and take their mean. That draws a chord above the convex part of f.
 *
 * Chances are rounded up to whole units, so the program can only overrate a set, and its bound is a true one.
 */
import { sharedFloats, sharedInts } from "../base/arrays.js";
import { lengthOf, ListsBuilder } from "../base/lists.js";
import { clamp } from "../base/numbers.js";
import { checkSize } from "../network/limits.js";
import { EXPECTED_TOLERANCE, fractionValue, type Fraction, type Problem } from "./problem.js";
import { entryCount, excusesFrom, MOST_EXCUSES, programOfRows, type Cover, type Program } from "./program.js";

/** A vertex is overrated by at most four units, so with this many for each, all stay within half the tolerance. */
const UNITS_PER_VERTEX = 8 / EXPECTED_TOLERANCE;
/** Sums of penalties stay exact in floating point. */
const MOST_UNITS = 2 ** 48;
/** More than the relative error of a chance that is worked out in floating point. */
const MARGIN = 1e-11;

/** The program is exact while it has at most this many entries, or this many for each entry of the network. */
const MOST_ENTRIES = { fixed: 2e6, perEntry: 3 };
/** Beyond that, the most rows that a vertex may have for its growing rises: the first of these that fits, or the last. */
const CHORDS = [Infinity, 32, 16, 8, 4, 2];

/** What the penalties of a program under a budget come to. */
export interface Reaching {
  /** A vertex that is sure to be reached is worth 10 to this power of units. */
  readonly places: number;
  /** The units that a set reaches if it pays no penalty. */
  readonly most: number;
}

/** A row over a vertex's neighbours: its demand, the penalties for lacking one column each, and that for lacking more. */
interface Step {
  readonly demand: number;
  readonly slacks: readonly number[];
  readonly whole: number;
}

/** `worth` × f(k), rounded up, for k from the need to `most`. */
function chancesOf(need: number, most: number, chance: number, worth: number): number[] {
  const rounded: number[] = [];
  // The d-th success comes at trial k with the negative binomial chance, which is kept as its logarithm.
  for (let k = need, sum = 0, rise = need * Math.log(chance); k <= most && rounded.at(-1) !== Math.ceil(worth); k++) {
    sum += Math.exp(rise);
    rounded.push(Math.min(Math.ceil(worth), Math.max(1, Math.ceil(worth * sum * (1 + MARGIN * k)))));
    rise += Math.log((k * (1 - chance)) / (k - need + 1));
  }
  return rounded;
}

/** A row for some rises that do not grow, the first of which is to `demand`. */
function stepOf(demand: number, rises: readonly number[]): Step {
  // A rise that was rounded to nothing costs nothing, so it only lowers the demand.
  const slacks = rises.slice(1).filter((rise) => rise > 0);
  return { demand: demand + slacks.length, slacks, whole: rises.reduce((sum, rise) => sum + rise, 0) };
}

/** Rows for rises that grow, the first of which is to `demand`. A chord errs least if it spans an equal step of √f. */
function chordsOf(demand: number, rises: readonly number[], most: number): Step[] {
  const first = rises.findIndex((rise) => rise > 0);
  if (first < 0 || rises.length - first <= most) return rises.map((rise, at) => stepOf(demand + at, [rise]));
  const total = rises.reduce((sum, rise) => sum + rise, 0);
  const steps: Step[] = [];
  for (let [at, from, below, height] = [first, first, 0, 0]; at < rises.length; at++) {
    height += rises[at];
    if (at + 1 < rises.length && height < total * ((steps.length + 1) / most) ** 2) continue;
    const [length, rise] = [at + 1 - from, height - below];
    const even = Array.from({ length }, (_, step) => Math.floor(rise / length) + Number(step < rise % length));
    steps.push(stepOf(demand + from, even));
    [from, below] = [at + 1, height];
  }
  return steps;
}

/** Also gives the units that the vertex is worth at best. A first rise of one unit counts as met. */
function stepsOf(
  need: number,
  most: number,
  chance: number,
  worth: number,
  chords: number,
): { steps: Step[]; best: number } {
  const values = chancesOf(need, most, chance, worth);
  const rises = values.map((value, at) => (value === 1 ? 0 : value - (values[at - 1] ?? 0)));
  const shared = clamp(Math.floor((need - 1) / chance) - need, 0, Math.max(0, rises.length - 1));
  const steps = [...chordsOf(need, rises.slice(0, shared), chords), stepOf(need + shared, rises.slice(shared))];
  return { steps: steps.filter((step) => step.whole > 0), best: values.at(-1) ?? 0 };
}

/** `most` is the budget, and `affordable` the most vertices that it can buy. */
export function attendanceProgram(
  neighbourhoods: Cover,
  problem: Problem,
  most: number,
  affordable: number,
): { program: Program; reaching: Reaching } {
  const { rowCount: count, rows: neighbours, demand: needs } = neighbourhoods;
  const chance = fractionValue(problem.attendance as Fraction);
  const places = Math.min(
    Math.ceil(Math.log10(UNITS_PER_VERTEX * (count || 1))),
    Math.floor(Math.log10(MOST_UNITS / (count || 1))),
  );
  const unit = 10 ** places;
  // An exempt vertex that takes part is reached whatever its neighbours do. If it stays away, it needs them.
  const parts = problem.exempt
    ? [
        { share: 1 - chance, exempt: false },
        { share: chance, exempt: true },
      ]
    : [{ share: 1, exempt: false }];
  const known = parts.map(() => new Map<string, ReturnType<typeof stepsOf>>());
  let chords = Infinity;

  /** Visits each row: over a vertex's neighbours or, if it is its `own`, over itself. Returns what all are worth. */
  function eachRow(visit: (vertex: number, step: Step, exempt: boolean, own: boolean) => void): number {
    let reachable = 0;
    for (let vertex = 0; vertex < count; vertex++) {
      const [need, limit] = [needs[vertex], Math.min(lengthOf(neighbours, vertex), affordable)];
      for (let part = 0; need > 0 && part < parts.length; part++) {
        const { share, exempt } = parts[part];
        const [key, worth] = [`${need} ${limit} ${chords}`, share * unit * (parts.length > 1 ? 1 + MARGIN : 1)];
        const found = known[part].get(key) ?? stepsOf(need, limit, chance, worth, chords);
        known[part].set(key, found);
        for (const step of found.steps) visit(vertex, step, exempt, false);
        const rest = exempt ? Math.ceil(worth) - found.best : 0;
        if (rest > 0) visit(vertex, { demand: 1, slacks: [], whole: rest }, false, true);
        reachable += found.best + rest;
      }
    }
    return reachable;
  }

  const size = { rows: 0, columns: 0, entries: 0 };
  for (chords of CHORDS) {
    Object.assign(size, { rows: 0, columns: count, entries: 0 });
    eachRow((vertex, { slacks }, _, own) => {
      size.rows++;
      size.columns += slacks.length + 1;
      size.entries += slacks.length + (own ? 1 : lengthOf(neighbours, vertex));
    });
    if (size.entries <= Math.max(MOST_ENTRIES.fixed, MOST_ENTRIES.perEntry * parts.length * entryCount(neighbourhoods)))
      break;
  }
  checkSize(size.columns, size.entries);
  const [rows, excuses] = [
    new ListsBuilder(size.rows, size.entries),
    new ListsBuilder(size.rows, MOST_EXCUSES * size.rows),
  ];
  const [demand, cost, weights] = [sharedInts(size.rows), sharedFloats(size.columns), sharedFloats(size.columns)];
  let [row, column] = [0, count];
  const penalty = (units: number): number => {
    cost[column] = units;
    return column++;
  };
  const reachable = eachRow((vertex, step, exempt, own) => {
    if (own) rows.push(vertex);
    else rows.copy(neighbours, vertex);
    for (const units of step.slacks) rows.push(penalty(units));
    rows.close();
    if (exempt) excuses.push(vertex);
    excuses.push(penalty(step.whole));
    excuses.close();
    demand[row++] = step.demand;
  });
  weights.set(neighbourhoods.cost);
  const program = {
    ...programOfRows(rows.lists, demand, cost),
    excuses: excusesFrom(excuses.lists, size.columns),
    budget: { weights, most },
  };
  return { program, reaching: { places, most: reachable } };
}
