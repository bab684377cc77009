/**
 * The cuts that a tree takes from its root. Every node pays for each, and a few branches down the weak ones no longer
 * bind. A cut's strength is the most that it earns a column.
 */
import type { Program } from "../../model/program.js";
import { heaviestOf, Inequalities } from "../lp/inequalities.js";
import { sideRowCount } from "../lp/program-rows.js";
import type { WarmStart } from "../lp/warm-start.js";

/** Tuned on school networks. In typical costs: a cut below the first is dropped, and one below the second may be. */
const IDLE = 0.002;
const WEAK = 0.05;
/** The weak ones' strengths add up to at most this many times the round's room: with little, each may decide it. */
const DROPPED_PER_ROOM = 2;

/** With the duals of the program's rows and of the kept cuts. */
export function keptCuts(
  program: Program,
  { duals, cuts }: WarmStart,
  typical: number,
  room: number,
): { cuts: Inequalities; duals: Float64Array } {
  const strengths = Array.from({ length: cuts.count }, (_, cut) =>
    cut < sideRowCount(program) ? Infinity : (duals[program.rowCount + cut] * heaviestOf(cuts, cut)) / typical,
  );
  let [dropped, strongestDropped] = [0, IDLE];
  for (const strength of Float64Array.from(strengths).sort()) {
    if (strength > WEAK || (dropped += strength) > (DROPPED_PER_ROOM * room) / typical) break;
    strongestDropped = Math.max(IDLE, strength);
  }
  const kept = new Inequalities(cuts);
  const keptDuals = [...duals.subarray(0, program.rowCount)];
  strengths.forEach((strength, cut) => {
    if (!(strength > strongestDropped)) return;
    kept.append(cuts, cut);
    keptDuals.push(duals[program.rowCount + cut]);
  });
  return { cuts: kept, duals: Float64Array.from(keptDuals) };
}
