/** HiGHS, compiled to WebAssembly, behind the back-end interface. */
import type { Highs, ModelData } from "highs";
import { spend } from "../../base/work.js";
import { costOf, type Outcome } from "../../model/program.js";
import { costUnit, meets, rounded, trustedBound, type Backend, type Mip } from "./backend.js";
import { LIMIT_SECONDS, onOwnClock } from "./own-clock.js";

/** Its heap ends at 2 GiB, and running out aborts it. A column counts as four entries. */
const CAPACITY = 6_000_000;

const EXACT = { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 };

/**
 * The work between two readings of its clock grows with the root of the rows, up to this. Measured on real networks.
 */
const TICKS_PER_ROOT_ROW = 5500;
const MOST_TICKS = 150_000;
/** Compiling it, and running it before it is optimised. */
const LOADING_TICKS = 1e8;

/** `library` is what the package `highs` exports. */
export async function highsBackend(library: unknown): Promise<Backend> {
  spend(LOADING_TICKS);
  const silent = (): void => {};
  const highs = await (library as (options: object) => Promise<Highs>)({ print: silent, printErr: silent });
  return {
    canHold: ({ entries, columns }) => entries + 4 * columns <= CAPACITY,
    solve(mip) {
      const ticks = Math.min(MOST_TICKS, TICKS_PER_ROOT_ROW * Math.sqrt(mip.rows.count));
      return onOwnClock(ticks, mip.stop, () => solveWith(highs, mip));
    },
  };
}

function solveWith(highs: Highs, mip: Mip): Outcome {
  const { cost, rows, start } = mip;
  if (cost.length === 0) return { chosen: start, bound: 0 };
  // The best set stays outside HiGHS, which does not always report the one it was given.
  let best = start;
  let bestCost = costOf(mip, start);
  let bound = 0;
  const unit = costUnit(mip);
  const consider = (values: Float64Array | undefined): void => {
    if (values?.length !== cost.length) return;
    const chosen = rounded(values);
    if (costOf(mip, chosen) >= bestCost || !meets(rows, chosen)) return;
    best = chosen;
    bestCost = costOf(mip, chosen);
    mip.onSolution?.(chosen);
  };
  const raise = (claimed: number | undefined): void => {
    const proved = trustedBound(claimed, mip, unit);
    if (proved <= bound) return;
    bound = proved;
    mip.onBound?.(bound);
  };

  const model = highs.createModel(modelOf(highs, mip, unit));
  try {
    model.options.set({
      ...EXACT,
      time_limit: LIMIT_SECONDS,
      random_seed: (mip.seed ?? 0) & 0x3fffffff,
    });
    model.setSolution({ colValue: Float64Array.from(start) });
    const { callbackType, modelStatus } = highs.constants;
    const status = model.run({
      [callbackType.mipImprovingSolution]: (event) => void consider(event.data.mip_solution),
      [callbackType.mipInterrupt]: (event) => {
        raise(event.data.mip_dual_bound);
        if (bound >= bestCost || mip.stop?.()) event.interrupt();
        return undefined;
      },
    }).modelStatus;
    const { optimal, timeLimit, interrupted, solutionLimit, iterationLimit } = modelStatus;
    if (![optimal, timeLimit, interrupted, solutionLimit, iterationLimit].some((known) => known === status)) {
      throw new Error(`HiGHS ended with status ${status}`);
    }
    consider(model.getSolution().colValue);
    raise(Number(model.info.get("mip_dual_bound")));
    return { chosen: best, bound, finished: status === optimal };
  } finally {
    model.dispose();
  }
}

function modelOf(highs: Highs, { cost, rows }: Mip, unit: number): ModelData {
  const { count: numRows, start: starts, items: indices, weights: values, least: rowLower } = rows;
  const numCols = cost.length;
  return {
    numCols,
    numRows,
    colCost: cost.map((value) => value / unit),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower,
    rowUpper: new Float64Array(numRows).fill(highs.infinity),
    matrix: { format: "csr", numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer),
  };
}
