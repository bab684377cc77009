/** What a worker thread can be asked to do. A task carries all that it needs, so any worker may take it, or be ended. */
import { addCuts, solvePlainLp, type LpPoint, type Tightening } from "../bound/tighten.js";
import type { Start } from "../exact/ladder.js";
import { findSplit, type Split } from "../exact/parts.js";
import { explore, type Explored, type Stretch } from "../exact/tree.js";
import type { Backend, Outcome } from "../mip/backend.js";
import type { Program } from "../program/program.js";
import { dive } from "../search/dive.js";
import { annealBlind, annealCore, type Guide } from "../search/guide.js";
import { recombine, type Improvement, type Means } from "../search/subproblem.js";
import type { Stop } from "../support/clock.js";
import { kernelOf, type Kernel } from "../hybrid/kernel.js";
import { HEURISTIC_RUNS } from "./methods.js";
import type { Heuristic } from "./options.js";
import { prove } from "../exact/back-end-proof.js";

/** A task's view of its thread. */
export interface Context {
  /** The share of the task's time that has passed; at least 1 once it is cancelled. */
  readonly used: () => number;
  readonly secondsLeft: () => number;
  /** The cost of the best solution that any thread has for this program. */
  readonly bestCost: () => number;
  readonly backend: () => Promise<Backend>;
  readonly report: (news: News) => void;
}

/** What a task tells the driver while it runs. */
export interface News {
  readonly chosen?: Uint8Array;
  readonly bound?: number;
  readonly warning?: string;
}

interface OnProgram {
  readonly program: Program;
}

interface Step extends OnProgram {
  readonly best: Uint8Array;
  readonly seed: number;
}

interface Guided extends Step {
  readonly guide: Guide;
}

function stopOf(context: Context, share = 1): Stop {
  return () => context.used() >= share;
}

function tightening(context: Context): Tightening {
  return { stop: stopOf(context), enough: context.bestCost, onBound: (bound) => context.report({ bound }) };
}

async function meansOf({ seed, exactColumns }: Step & { exactColumns: number }, context: Context): Promise<Means> {
  return { backend: await context.backend(), used: context.used, seconds: context.secondsLeft, seed, exactColumns };
}

/** A task of cuts is allowed this many times its planned length, so that its last round can finish. */
export const CUT_ALLOWANCE = 4;

export const TASKS = {
  greedy: (task: OnProgram & { heuristic: Heuristic; plain: boolean }): Uint8Array =>
    HEURISTIC_RUNS[task.heuristic](task.program, task.plain),

  /** The plain reference: the back end on the whole program. `undefined` if it cannot hold it. */
  ilp: async ({ program, best, seed }: Step, context: Context): Promise<Outcome | undefined> => {
    const backend = await context.backend();
    if (!backend.canHold(program)) return undefined;
    return backend.solve({
      program,
      start: best,
      seed,
      seconds: context.secondsLeft(),
      stop: stopOf(context),
      onSolution: (chosen) => context.report({ chosen }),
      onBound: (bound) => context.report({ bound }),
    });
  },

  kernel: (task: OnProgram & { best: Uint8Array; dominance: boolean }, context: Context): Kernel =>
    kernelOf(task.program, task.best, stopOf(context, task.dominance ? 0.5 : 0), stopOf(context)),

  lp: (task: OnProgram & { from?: LpPoint }, context: Context): ReturnType<typeof solvePlainLp> =>
    solvePlainLp(task.program, tightening(context), task.from),

  cuts: (task: OnProgram & { from: LpPoint; rounds: number; seed: number }, context: Context): LpPoint =>
    addCuts(task.program, task.from, task.rounds, task.seed, {
      ...tightening(context),
      windUp: stopOf(context, 1 / CUT_ALLOWANCE),
    }),

  anneal: (
    task: Step & { guide?: Guide; heat: number; adaptive: boolean; margin: number; reheat: boolean },
    context: Context,
  ): Uint8Array => {
    const { program, guide, best, heat, adaptive, margin, seed } = task;
    // The schedule begins once the set-up is done, and leaves as long again for the repair at its end.
    let setUp: number | undefined;
    const progress = (): number => {
      const used = context.used();
      setUp ??= used;
      return used >= 1 ? 1 : (used - setUp) / Math.max(1e-9, 1 - 1.5 * setUp);
    };
    if (!guide) return annealBlind(program, best, { heat, adaptive, seed, progress });
    return annealCore(program, guide, { heat, adaptive, seed, progress, margin, from: task.reheat ? best : undefined });
  },

  recombine: async (
    task: Step & { others: Uint8Array[]; exactColumns: number },
    context: Context,
  ): Promise<Improvement> => recombine(task.program, task.best, task.others, await meansOf(task, context)),

  dive: async (task: Guided & { exactColumns: number; guided: boolean }, context: Context): Promise<Improvement> =>
    dive(task.program, task.guide, await meansOf(task, context), task.guided ? task.best : undefined),

  tree: (stretch: Stretch, context: Context): Explored => explore(stretch, { stop: stopOf(context) }),

  split: (task: OnProgram & { start: Start; seed: number }, context: Context): Split | undefined =>
    findSplit(task.program, task.start, task.seed, stopOf(context)),

  prove: async (
    task: Step & { point: LpPoint; target: number; focus?: "bound" },
    context: Context,
  ): Promise<Outcome> => {
    const backend = await context.backend();
    return prove(
      {
        ...task,
        start: task.best,
        seconds: context.secondsLeft(),
        stop: stopOf(context),
        onSolution: (chosen) => context.report({ chosen }),
        onBound: (bound) => context.report({ bound }),
      },
      backend,
    );
  },
} as const;

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
