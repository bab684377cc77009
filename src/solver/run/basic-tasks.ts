/** What a worker does for the heuristics and for `ilp`. Nothing of `hybrid` is imported from here. */
import type { Outcome, Program } from "../../model/program.js";
import { solveInBackend } from "../backends/hand-over.js";
import { mend } from "../heuristics/greedy/mend.js";
import { firstPoint } from "../lp/first-duals.js";
import { backendControls, type Subsolver } from "../portfolio/subsolver.js";
import { greedyOf } from "./methods.js";

export const BASIC_TASKS: readonly Pick<Subsolver, "name" | "run">[] = [
  { name: "greedy", run: greedyOf },
  { name: "first-bound", run: firstPoint },
  {
    name: "ilp",
    async run(
      { program, chosen: start, seed }: { program: Program; chosen: Uint8Array; seed: number },
      tools,
    ): Promise<Outcome | "too large" | undefined> {
      const backend = await tools.backend();
      const controls = { ...backendControls(tools), start, seed };
      const repair = (chosen: Uint8Array): Uint8Array | undefined => mend(program, chosen);
      return backend && (solveInBackend(backend, { ...controls, program, repair }) ?? "too large");
    },
  },
];
