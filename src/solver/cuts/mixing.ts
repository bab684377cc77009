/**
 * Mixing cuts (Günlük and Pochet 2001), for cliques whose members excuse their own rows. The LP fills a third of such
 * a clique, where half is needed, and no rounding of a few rows closes that.
 *
 * Let S count the chosen in a set T of columns. A row that needs a(r) from T, even if all its other columns are chosen,
 * says S ≥ a(r) or its excuse is chosen. Excuses in T add to S, so S is at least the least h with no more than h such
 * rows above it. And for any rows with a(1) > a(2) > … > h, S + Σ (a(i) − a(i + 1)) × excuse(i) ≥ a(1).
 */
import { sequence } from "../../base/arrays.js";
import type { Stop } from "../../base/clock.js";
import { itemsOf, lengthOf } from "../../base/lists.js";
import type { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import type { Lemma } from "../../certificate/log/proof.js";
import { isPenalty } from "../../model/penalties.js";
import { excuseCount, excusedBy, excusesOf, type Program } from "../../model/program.js";
import type { Inequalities } from "../lp/inequalities.js";
import type { Relaxation } from "../lp/relaxation.js";
import type { WarmStart } from "../lp/warm-start.js";
import { nodeLpOf, type NodeLp } from "../tree/node-lp.js";
import { BallProof } from "./ball-proof.js";

/** Tuned on co-authorship networks, as is the rest. T is a row's columns below one of these values, with its excuse. */
const CEILINGS = [0.98, 0.6];
/** Other rows' columns below one of these values join T. */
const FLOORS = [0.02, 0.3];
const LONGEST_ROW = 200;
const LEAST_VIOLATION = 0.05;
/** What a tree may take to prove a cut, where that must be written down. */
const PROOF_WORK = 3e7;
const TICKS_PER_ENTRY = 12;

interface Claimant {
  readonly row: number;
  readonly excuse: number;
  /** What it needs from T. */
  readonly need: number;
}

interface Mixing {
  readonly weights: Map<number, number>;
  readonly least: number;
  readonly rows: readonly number[];
  readonly depth: number;
}

/** Adds to `found`. */
export function findMixingCuts(relaxation: Relaxation, found: Inequalities, random: Random, stop: Stop): void {
  const { program, x, duals } = relaxation;
  const isInside = new Uint8Array(program.columnCount);
  const used = new Uint8Array(program.rowCount);
  let lp: NodeLp | undefined;
  for (const seed of random.shuffle(sequence(program.rowCount))) {
    if (used[seed] || duals[seed] === 0 || !isClaimant(program, seed)) continue;
    if (stop()) break;
    let best: Mixing | undefined;
    for (const ceiling of CEILINGS) {
      const set = [...itemsOf(program.rows, seed), ...excusesOf(program, seed)].filter((column) => x[column] < ceiling);
      for (const column of set) isInside[column] = 1;
      for (const floor of FLOORS) {
        const cut = mixingOf(program, x, set, (column) => isInside[column] === 1 || x[column] < floor);
        if (cut && cut.depth > (best?.depth ?? 0)) best = cut;
      }
      for (const column of set) isInside[column] = 0;
    }
    if (!best) continue;
    for (const row of best.rows) used[row] = 1;
    const lemma = found.reasons && proved((lp ??= nodeLpOf(program)), relaxation, best);
    if (found.reasons && !lemma) continue;
    for (const [column, weight] of best.weights) found.push(column, weight);
    found.close(best.least, lemma);
  }
}

/** A row whose only excuse is no penalty. */
function isClaimant(program: Program, row: number): boolean {
  return (
    excuseCount(program, row) === 1 &&
    lengthOf(program.rows, row) <= LONGEST_ROW &&
    !isPenalty(program, excusesOf(program, row)[0])
  );
}

/** The strongest such cut at `x`, if it is violated. T is `set`, and the columns of the rows used that `count`. */
function mixingOf(
  program: Program,
  x: Float64Array,
  set: readonly number[],
  counts: (column: number) => boolean,
): Mixing | undefined {
  const { start, items } = program.rows;
  const claimants: Claimant[] = [];
  for (const excuse of set) {
    const [row] = excusedBy(program, excuse);
    if (row === undefined || !isClaimant(program, row)) continue;
    let need = program.demand[row];
    for (let at = start[row]; at < start[row + 1] && need > 0; at++) if (!counts(items[at])) need--;
    spend(TICKS_PER_ENTRY * (start[row + 1] - start[row]));
    if (need > 0) claimants.push({ row, excuse, need });
  }
  claimants.sort((one, other) => other.need - one.need || x[one.excuse] - x[other.excuse]);
  let sure = 0;
  while (sure < claimants.length && claimants[sure].need > sure) sure++;
  if (sure < 2) return undefined;

  // Each link of the chain has an excuse that is less chosen than all before it.
  const chain: Claimant[] = [];
  for (const claimant of claimants.slice(0, sure))
    if (claimant.need > sure && x[claimant.excuse] < (chain.length > 0 ? x[chain[chain.length - 1].excuse] : 1))
      chain.push(claimant);
  const rows = claimants.slice(0, sure).map(({ row }) => row);
  const weights = new Map(claimants.slice(0, sure).map(({ excuse }) => [excuse, 1]));
  for (const row of rows) for (const column of itemsOf(program.rows, row)) if (counts(column)) weights.set(column, 1);
  chain.forEach(({ excuse, need }, at) => weights.set(excuse, 1 + need - (chain[at + 1]?.need ?? sure)));
  const least = chain[0]?.need ?? sure;
  let [violation, squares] = [least, 0];
  for (const [column, weight] of weights)
    [violation, squares] = [violation - weight * x[column], squares + weight * weight];
  return violation > LEAST_VIOLATION ? { weights, least, rows, depth: violation / Math.sqrt(squares) } : undefined;
}

function proved(lp: NodeLp, point: WarmStart, { weights, least, rows }: Mixing): Lemma | undefined {
  const columns = [...new Set([...weights.keys(), ...rows.flatMap((row) => [...itemsOf(lp.program.rows, row)])])];
  const cut = { weights: Float64Array.from(columns, (column) => weights.get(column) ?? 0), factor: 0, most: least };
  const proof = new BallProof(lp, point, { rows, columns }, cut);
  while (!proof.search.isDone && proof.search.work < PROOF_WORK) proof.advance();
  return proof.search.bound >= least ? proof.lemma : undefined;
}
