/** HiGHS, compiled to WebAssembly, behind the back-end interface. */
import type { Highs, ModelData } from "highs";
import { spend } from "../../base/work.js";
import { costOf, entryCount, type Outcome, type Program } from "../../model/program.js";
import { costUnit, meets, rounded, trustedBound, type Backend, type Constraints, type MipRequest } from "./backend.js";
import { LIMIT_SECONDS, onOwnClock } from "./own-clock.js";

/** Its heap ends at 2 GiB, and running out aborts it. A column counts as four entries. */
const CAPACITY = 6_000_000;

type HighsOptions = Record<string, string | number | boolean>;

const EXACT: HighsOptions = { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 };

const BRISK: HighsOptions = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_pscost_minreliable: 0,
};

/** The work between two readings of its clock grows with the root of the rows, up to this. Measured on real networks. */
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
    canHold: (program, constraints) =>
      entryCount(program) + (constraints?.items.length ?? 0) + 4 * program.columnCount <= CAPACITY,
    solve(request) {
      const ticks = Math.min(
        MOST_TICKS,
        TICKS_PER_ROOT_ROW * Math.sqrt(request.program.rowCount + (request.constraints?.count ?? 0)),
      );
      return onOwnClock(ticks, request.stop, () => solveWith(highs, request));
    },
  };
}

function solveWith(highs: Highs, request: MipRequest): Outcome {
  const { program, start } = request;
  if (program.columnCount === 0) return { chosen: start, bound: 0 };
  // The best set stays outside HiGHS, which does not always report the one it was given.
  let best = start;
  let bestCost = costOf(program, start);
  let bound = 0;
  const unit = costUnit(program);
  const consider = (values: Float64Array | undefined): void => {
    if (values?.length !== program.columnCount) return;
    const chosen = rounded(values);
    if (costOf(program, chosen) >= bestCost || !meets(request, chosen)) return;
    best = chosen;
    bestCost = costOf(program, chosen);
    request.onSolution?.(chosen);
  };
  const raise = (claimed: number | undefined): void => {
    const proved = trustedBound(claimed, program, unit);
    if (proved <= bound) return;
    bound = proved;
    request.onBound?.(bound);
  };

  const model = highs.createModel(modelOf(highs, program, unit, request.constraints));
  try {
    model.options.set({
      ...EXACT,
      ...(request.brisk && BRISK),
      time_limit: LIMIT_SECONDS,
      random_seed: (request.seed ?? 0) & 0x3fffffff,
    });
    model.setSolution({ colValue: Float64Array.from(start) });
    const { callbackType, modelStatus } = highs.constants;
    const status = model.run({
      [callbackType.mipImprovingSolution]: (event) => void consider(event.data.mip_solution),
      [callbackType.mipInterrupt]: (event) => {
        raise(event.data.mip_dual_bound);
        if (bound >= bestCost || request.stop?.()) event.interrupt();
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

function modelOf(highs: Highs, program: Program, unit: number, cuts?: Constraints): ModelData {
  const entries = entryCount(program);
  const numCols = program.columnCount;
  const numRows = program.rowCount + (cuts?.count ?? 0);
  const cutEntries = cuts ? cuts.start[cuts.count] : 0;
  const starts = new Int32Array(numRows + 1);
  const indices = new Int32Array(entries + cutEntries);
  const values = new Float64Array(indices.length).fill(1);
  const rowLower = new Float64Array(numRows);
  starts.set(program.rows.start);
  indices.set(program.rows.items.subarray(0, entries));
  rowLower.set(program.demand);
  if (cuts) {
    for (let cut = 1; cut <= cuts.count; cut++) starts[program.rowCount + cut] = entries + cuts.start[cut];
    indices.set(cuts.items.subarray(0, cutEntries), entries);
    values.set(cuts.weights.subarray(0, cutEntries), entries);
    rowLower.set(cuts.least.subarray(0, cuts.count), program.rowCount);
  }
  return {
    numCols,
    numRows,
    colCost: program.cost.map((cost) => cost / unit),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower,
    rowUpper: new Float64Array(numRows).fill(highs.infinity),
    matrix: { format: "csr", numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer),
  };
}
