/**
 * The first LP of a large program that is tangled or short of time, on all threads. It reports bounds as it goes, and
 * an early set.
 */
import { sharedFloats } from "../../../base/arrays.js";
import { isCover, type Cover } from "../../../model/program.js";
import { repair } from "../../heuristics/greedy/iga.js";
import { Ascent, roomForAscent, type AscentRoom } from "../../lp/coordinate-ascent.js";
import { Inequalities } from "../../lp/inequalities.js";
import { lagrangianBound, roundUp } from "../../lp/lagrangian.js";
import type { LpPoint } from "../../lp/warm-start.js";
import type { Team } from "../../teams/team.js";
import type { Subsolver, Tools } from "../subsolver.js";
import { inTeam } from "../teamwork.js";

/** The bound is worked out after so many sweeps, and again at each doubling. */
const FIRST_SWEEPS = 12;
const MOST_SWEEPS = 384;
/** Working out the bound takes as long as so many sweeps by one thread. */
const SWEEPS_PER_BOUND = 1.5;
/** It ends once a doubling adds less than this share, or than the second in proportion to the time used. */
const LEAST_RISE = 0.0003;
const RISE_FOR_ALL = 0.003;
/** The LP is rounded at the first bound, if the search is at least these seconds away. */
const LONG_SECONDS = 3;
/** Beside presolve it is rounded only twice, as each time takes as long as dozens of sweeps. */
export const EARLY_ROUNDINGS = [2 * FIRST_SWEEPS, 8 * FIRST_SWEEPS];

interface Ascending extends AscentRoom {
  readonly program: Cover;
  /** After which numbers of sweeps the LP is rounded to a set. */
  readonly roundings?: readonly number[];
}

type Ascended = LpPoint & { readonly converged: boolean };

function run(input: Ascending, team: Team, tools: Tools): Ascended | undefined {
  const { program, x, duals } = input;
  const ascent = Ascent.of(program, input, team);
  if (!ascent) return undefined;
  const reduced = sharedFloats(team.leads ? program.columnCount : 0);
  let bound = 0;
  let converged = false;
  for (let sweeps = 1, due = FIRST_SWEEPS, before = team.meet(tools.used()); ; sweeps++) {
    const used = ascent.sweep(tools.used);
    let ends = used + (1 + SWEEPS_PER_BOUND * team.size) * (used - before) >= 1;
    before = used;
    if (!ends && sweeps < due) continue;
    ascent.writeDuals();
    team.meet();
    if (team.leads) {
      const earlier = bound;
      bound = lagrangianBound(program, { duals }, reduced);
      const wanted = Math.max(LEAST_RISE, RISE_FOR_ALL * used) * bound;
      converged = sweeps === due && sweeps > FIRST_SWEEPS && Math.abs(bound - earlier) < wanted;
      ends ||= converged || sweeps >= MOST_SWEEPS;
      tools.report({ bound: roundUp(bound) });
      if (used < 1 && input.roundings?.includes(sweeps)) tools.report({ chosen: repair(program, rounded(x)) });
    }
    if (team.meet(Number(ends))) break;
    before = team.meet(tools.used());
    due *= 2;
  }
  return team.leads ? { x, duals, reduced, bound, converged, cuts: new Inequalities().trimmed() } : undefined;
}

function rounded(x: Float64Array): Uint8Array {
  const chosen = new Uint8Array(x.length);
  for (let column = 0; column < x.length; column++) chosen[column] = x[column] + 0.5;
  return chosen;
}

export const ascending: Subsolver<Ascending, Ascended | null, Cover> = {
  name: "ascent",
  doing: "solving the LP",
  role: "lp",
  passes: 1,
  teams: true,
  takes: isCover,
  run: inTeam(run),
  plan: (component) => ({
    isReady: () => component.stage === "unsolved" || component.stage === "rough",
    next({ members, regime }) {
      const { program, pass } = component;
      const from = component.guide?.plain;
      const roundings = pass > LONG_SECONDS && !from ? [FIRST_SWEEPS] : [];
      return {
        input: { program, ...roomForAscent(program, members), from, roundings },
        // Where there is structure, cuts pay, and they need a more exact point.
        learn: (point) =>
          void (
            point &&
            point.bound >= (from?.bound ?? -Infinity) &&
            component.follow(point, regime === "tangled" && point.converged)
          ),
      };
    },
  }),
};
