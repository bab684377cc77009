/** The cutting-plane loop at the root: separate, solve the LP again, repeat. */
import { Random } from "../../base/random.js";
import type { Program } from "../../model/program.js";
import { Relaxation } from "../lp/relaxation.js";
import { advance, pack, STEPS, type Tightening } from "../lp/solve-lp.js";
import type { LpPoint } from "../lp/warm-start.js";
import { findCliqueCuts } from "./clique.js";
import { findMixingCuts } from "./mixing.js";
import { TightRows } from "./tight-rows.js";
import { findZeroHalfCuts } from "./zero-half.js";

/** The elimination is random, so a second pass finds other cuts. */
const ZERO_HALF_PASSES = 2;
const MOST_BARREN_ROUNDS = 3;

/** Up to `rounds` rounds of cuts. It ends early once rounds in a row find none. */
export function addCuts(program: Program, from: LpPoint, rounds: number, seed: number, control: Tightening): LpPoint {
  const relaxation = new Relaxation(program, from);
  const random = new Random(seed);
  const windUp = control.windUp ?? control.stop;
  for (let round = 0, barren = 0; round < rounds && barren < MOST_BARREN_ROUNDS && !(round > 0 && windUp()); round++) {
    const tight = new TightRows(relaxation, random);
    if (program.excuses && !control.withoutMixing) findMixingCuts(relaxation, tight.found, random, control.stop);
    findCliqueCuts(tight, random, control.stop);
    for (let pass = 0; pass < ZERO_HALF_PASSES; pass++) findZeroHalfCuts(tight, random, control.stop);
    if (control.stop()) break;
    barren = tight.found.count === 0 ? barren + 1 : 0;
    relaxation.renewCuts(tight.found);
    if (!advance(relaxation, STEPS, control) || !advance(relaxation, STEPS, control)) break;
  }
  return pack(relaxation);
}
