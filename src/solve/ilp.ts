/** The `ilp` method: the whole program, unreduced, handed to the back end with the greedy set as its incumbent. */
import type { Incumbent } from "../search/incumbent.js";
import type { Run } from "./run.js";
import type { News } from "./tasks.js";

export async function solveIlp(incumbent: Incumbent, run: Run): Promise<Pick<Incumbent, "chosen" | "bound">> {
  const [thread] = run.threads;
  const onNews = ({ chosen, bound }: News): void => {
    if (chosen) incumbent.offer(chosen);
    if (bound !== undefined) incumbent.claim(bound);
    run.update(incumbent);
  };
  const input = { program: incumbent.program, best: incumbent.chosen, seed: run.settings.seed };
  const outcome = await thread.run("ilp", input, { deadline: run.deadline, killAt: run.deadline + run.grace, onNews });
  if (outcome) onNews(outcome);
  else if (!run.stoppedBy && thread.failures === 0) {
    run.warn(`the program is too large for ${run.settings.backend}; the hybrid method has no such limit`);
  }
  if (outcome && !outcome.finished) run.stop("time-limit");
  return incumbent;
}
