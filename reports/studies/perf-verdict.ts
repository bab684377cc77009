/** How a case's runs stand against its baseline. Seconds are never judged. */
import { mean } from "../../dist/report/statistics.js";
import type { Figures } from "./counted.js";

export type Sample = Omit<Figures, "steps">;

/** A proof's work may differ by this share even where the baseline's seeds happen to agree. */
const LEAST_WORK_SPREAD = 0.1;

export function isSame(now: Sample, before: Sample): boolean {
  return (["value", "bound", "nodes", "digest"] as const).every((field) => now[field] === before[field]);
}

/**
 * The figures that have moved by more than the baseline's spread, which is its range over the seeds. Both lists are by
 * seed, and the means are of the seeds that `now` has. Work counts where the baseline has a proof.
 */
export function movesOf(now: readonly Sample[], baseline: readonly Sample[]): Record<"worse" | "better", string[]> {
  const sense = baseline[0].maximised ? -1 : 1;
  const losses: Record<string, (sample: Sample) => number> = {
    set: ({ value }) => sense * value,
    bound: ({ bound }) => -sense * bound,
    ...(baseline.every(({ value, bound }) => value === bound) && { work: ({ work }) => work }),
  };
  const moves = { worse: [] as string[], better: [] as string[] };
  for (const [name, lossOf] of Object.entries(losses)) {
    const before = baseline.map(lossOf);
    const spread = Math.max(
      Math.max(...before) - Math.min(...before),
      name === "work" ? LEAST_WORK_SPREAD * mean(before) : 0,
    );
    const change = mean(now.map(lossOf)) - mean(before.slice(0, now.length));
    if (Math.abs(change) > spread) moves[change > 0 ? "worse" : "better"].push(name);
  }
  return moves;
}
