/** The methods `ilpma`, `hsia` and `cmsa`: one thread for the whole limit, with nothing of `hybrid` around it. */
import type { Program } from "../../model/program.js";
import type { Incumbent } from "../heuristics/incumbent.js";
import type { Run } from "./run.js";

export async function solveByBaseline(program: Program, incumbent: Incumbent, run: Run): Promise<Incumbent> {
  const { method, seed } = run.settings;
  await run.workers.run({
    name: "baseline",
    doing: "searching",
    input: { method, program, seed },
    seconds: run.secondsLeft,
    onNews({ chosen }: { chosen: Uint8Array }) {
      incumbent.offer(chosen);
      run.update(incumbent);
    },
  });
  return incumbent;
}
