/** What a worker does for the heuristics and for `ilp`. Nothing of `hybrid` is imported from here. */
import type { Outcome, Program } from "../model/program.js";
import type { Waivable } from "../model/waivable.js";
import { quickBound } from "./lp/lagrangian.js";
import { HEURISTIC_RUNS } from "./methods.js";
import type { Heuristic } from "./options.js";
import { backendControls, type Subsolver } from "./portfolio/subsolver.js";
import { solveWaivable } from "./waivers/back-end.js";
import { exemptGreedy, firstBound } from "./waivers/start.js";

export const BASIC_TASKS: readonly Pick<Subsolver, "name" | "run">[] = [
  { name: "exempt-greedy", run: exemptGreedy },
  { name: "waived-bound", run: firstBound },
  {
    name: "greedy",
    run: (task: { program: Program; heuristic: Heuristic; plain: boolean }): Uint8Array =>
      HEURISTIC_RUNS[task.heuristic](task.program, task.plain),
  },
  { name: "first-bound", run: quickBound },
  {
    name: "ilp",
    async run(
      { program, chosen: start, seed }: { program: Program | Waivable; chosen: Uint8Array; seed: number },
      tools,
    ): Promise<Outcome | "too large" | undefined> {
      const backend = await tools.backend();
      if (!backend) return undefined;
      const request = { start, seed, ...backendControls(tools) };
      if ("cover" in program) return solveWaivable(backend, { ...request, program }) ?? "too large";
      return backend.canHold(program) ? backend.solve({ ...request, program }) : "too large";
    },
  },
];
