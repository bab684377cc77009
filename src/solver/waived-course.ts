/** The driver's course where the chosen are exempt or there is a budget. */
import { entryCount } from "../model/program.js";
import { valueOf, type Waivable } from "../model/waivable.js";
import { GREEDY, type Course } from "./course.js";
import { mend } from "./heuristics/greedy/mend.js";
import { Incumbent } from "./heuristics/incumbent.js";
import { solveIlp } from "./ilp.js";
import { exemptGreedy, firstBound, waivableRules } from "./waivers/start.js";
import { INLINE_ENTRIES } from "./workers/pool.js";

/** `unrounded` has the true costs. It begins with `first`, or else with the greedy set. */
export function waivedCourse(program: Waivable, unrounded: Waivable, first?: Uint8Array): Course {
  const entries = entryCount(program.cover);
  return {
    entries,
    async begin({ workers, steps, warn }) {
      const tasks = [
        { ...GREEDY, name: "waived-bound", input: program },
        ...(first ? [] : [{ ...GREEDY, name: "exempt-greedy", input: unrounded }]),
      ];
      const outputs = entries > INLINE_ENTRIES ? await workers.run(...tasks) : [];
      const [
        bound = steps.timed("waived-bound", () => firstBound(program)),
        chosen = first ?? steps.timed("exempt-greedy", () => exemptGreedy(unrounded)),
      ] = outputs as [number?, Uint8Array?];
      return new Incumbent(waivableRules(program), { chosen, cost: valueOf(program, chosen), bound }, warn);
    },
    repair: (chosen) => mend(unrounded, chosen),
    async improver(run) {
      if (run.settings.method === "ilp") return (incumbent) => solveIlp(program, incumbent, run);
      const { solveWaived } = await import("./portfolio/waived/hybrid.js");
      return (incumbent) => solveWaived(program, incumbent, run, run.settings.seed);
    },
  };
}
