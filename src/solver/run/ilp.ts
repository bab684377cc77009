/** The `ilp` method: the whole program, unreduced, handed to the back end with the greedy set as its incumbent. */
import type { Outcome, Program } from "../../model/program.js";
import { costUnit, TOO_WIDE } from "../backends/backend.js";
import type { Incumbent } from "../heuristics/incumbent.js";
import type { News } from "../portfolio/host.js";
import type { Run } from "./run.js";

export async function solveIlp(
  program: Program,
  incumbent: Incumbent,
  run: Run,
): Promise<Pick<Incumbent, "chosen" | "bound">> {
  const onNews = ({ chosen, claim = 0 }: News): void => {
    if (chosen) incumbent.offer(chosen);
    incumbent.claim(claim);
    run.update(incumbent);
  };
  const input = { program, chosen: incumbent.chosen, seed: run.settings.seed };
  const [output] = await run.workers.run({
    name: "ilp",
    doing: "branching in the back end",
    input,
    seconds: run.secondsLeft,
    onNews,
  });
  const outcome = output as Outcome | "too large" | undefined;
  if (outcome === "too large")
    run.warn(`the program is too large for ${run.settings.backend}; the hybrid method has no such limit`);
  else if (outcome) {
    onNews({ chosen: outcome.chosen, claim: outcome.bound });
    if (outcome.finished && incumbent.gap > 0 && costUnit(program) > 1) run.warn(TOO_WIDE);
  }
  return incumbent;
}
