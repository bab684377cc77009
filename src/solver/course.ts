/** What the driver needs of a kind of program, and that for the plain covering program. */
import type { Lemma } from "../certificate/log/proof.js";
import { costOf, entryCount, type Program } from "../model/program.js";
import { repair } from "./heuristics/greedy/iga.js";
import { Incumbent, rulesOf } from "./heuristics/incumbent.js";
import { solveIlp } from "./ilp.js";
import { quickBound } from "./lp/lagrangian.js";
import { HEURISTIC_RUNS } from "./methods.js";
import { isHeuristic } from "./options.js";
import type { Run } from "./run.js";
import { INLINE_ENTRIES } from "./workers/pool.js";

export type Best = Pick<Incumbent, "chosen" | "bound"> & { readonly lemma?: Lemma };

export interface Course {
  readonly entries: number;
  /** The first set, and a bound from one pass. */
  begin(run: Run): Promise<Incumbent>;
  /** A solution near any set. */
  repair(chosen: Uint8Array): Uint8Array;
  /** Loads the run's method, which is not a heuristic. Most of the solver's code is behind that import. */
  improver(run: Run): Promise<(incumbent: Incumbent) => Promise<Best>>;
}

export const GREEDY = { doing: "finding the greedy set", seconds: Infinity };

/** Greedy choices need no whole numbers, so they go by `unrounded`, which has the true costs. A `lemma` gives the first bound. */
export function plainCourse(program: Program, unrounded: Program, plain: boolean, lemma?: Lemma): Course {
  const entries = entryCount(program);
  let tangled = false;
  return {
    entries,
    async begin({ settings: { method }, workers, steps, warn }) {
      const heuristic = isHeuristic(method) ? method : "iga";
      const beside = ["first-bound", ...(method === "hybrid" ? ["sample"] : [])];
      const tasks = [
        { ...GREEDY, name: "greedy", input: { program: unrounded, heuristic, plain } },
        ...beside.map((name) => ({ ...GREEDY, name, input: program })),
      ];
      const outputs = entries > INLINE_ENTRIES ? await workers.run(...tasks) : [];
      const [
        chosen = steps.timed("greedy", () => HEURISTIC_RUNS[heuristic](unrounded, plain)),
        bound = steps.timed("first-bound", () => quickBound(program)),
        idle = false,
      ] = outputs as [Uint8Array?, number?, boolean?];
      tangled = idle;
      const first = { chosen, cost: costOf(program, chosen), bound: lemma?.proof.least ?? bound };
      return new Incumbent(rulesOf(program), first, warn);
    },
    repair: (chosen) => repair(unrounded, chosen),
    async improver(run) {
      if (run.settings.method === "ilp") return (incumbent) => solveIlp(program, incumbent, run);
      const { solveHybrid } = await import("./portfolio/hybrid.js");
      return (incumbent) => solveHybrid(program, incumbent, run, run.settings.seed, tangled, lemma);
    },
  };
}
