/** What a worker does for the heuristics and for `ilp`. Nothing of `hybrid` is imported from here. */
import type { Outcome, Program } from "../model/program.js";
import type { BackendControls } from "./backends/backend.js";
import { solveInBackend } from "./backends/hand-over.js";
import { mend } from "./heuristics/greedy/mend.js";
import { firstBound } from "./lp/first-duals.js";
import { greedyOf } from "./methods.js";
import { stopAt, type Subsolver } from "./portfolio/subsolver.js";

export const BASIC_TASKS: readonly Pick<Subsolver, "name" | "run">[] = [
  { name: "greedy", run: greedyOf },
  { name: "first-bound", run: firstBound },
  {
    name: "ilp",
    async run(
      { program, chosen: start, seed }: { program: Program; chosen: Uint8Array; seed: number },
      tools,
    ): Promise<Outcome | "too large" | undefined> {
      const backend = await tools.backend();
      const controls: BackendControls = {
        start,
        seed,
        stop: stopAt(tools),
        onSolution: (chosen) => tools.report({ chosen }),
        onBound: (claim) => tools.report({ claim }),
      };
      const repair = (chosen: Uint8Array): Uint8Array | undefined => mend(program, chosen);
      return backend && (solveInBackend(backend, { ...controls, program, repair }) ?? "too large");
    },
  },
];
