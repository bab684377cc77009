/** Each kind of step, from the driver's side: what the worker is given, and what is learnt from its answer. */
import { roundUp } from "../bound/lagrangian.js";
import { costOf } from "../program/program.js";
import type { Guide } from "../search/guide.js";
import { now } from "../support/clock.js";
import type { Block } from "./block.js";
import { CUT_ALLOWANCE } from "../solve/tasks.js";
import type { Thread } from "../threads/thread.js";

/** Tuned on the paper's networks and checked on generated ones, as are the factors below. */
const REHEAT_CHANCE = 0.3;
const REHEAT = 0.7;
const GUIDED_DIVE_CHANCE = 0.5;
const WIDE_RECOMBINATION_CHANCE = 0.3;
const MOST_PARENTS = 12;
const SMALL_COLUMNS = 3000;

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export async function solveLp(block: Block, thread: Thread, seconds: number): Promise<void> {
  const first = !block.guide;
  const point = await block.step(thread, "lp", { program: block.program, from: block.guide?.plain }, seconds);
  if (!point) return;
  block.guide = { plain: point, sharp: point };
  if (point.converged) block.latest = point;
  if (first) block.cancel("anneal", 1 + 2 * block.pass);
}

export async function addCuts(block: Block, thread: Thread, { plain, sharp }: Guide, seconds: number): Promise<void> {
  const input = {
    program: block.program,
    from: block.latest ?? sharp,
    rounds: 10 + 10 * block.count.cuts,
    seed: block.nextSeed(),
  };
  const point = await block.step(thread, "cuts", input, CUT_ALLOWANCE * seconds);
  if (!point) return;
  block.latest = point;
  if (point.bound > sharp.bound) block.guide = { plain, sharp: point };
  const closed = Math.max(0, point.bound - sharp.bound) / Math.max(1e-9, block.incumbent.cost - sharp.bound);
  block.favour.cuts = clamp(0.5 * block.favour.cuts + 10 * closed, 0.05, 4);
}

/** A run too short to cool from scratch refines the best solution instead. */
export async function anneal(block: Block, thread: Thread, seconds: number): Promise<void> {
  const { program, guide, pool, random } = block;
  const hurried = pool.size > 0 && block.count.anneal > 2 && seconds < 1.5 * block.pass;
  const reheat = block.uses("reheating") && (hurried || (pool.size >= 4 && random.fraction() < REHEAT_CHANCE));
  const input = {
    program,
    guide,
    best: block.incumbent.chosen,
    seed: block.nextSeed(),
    reheat,
    heat: reheat ? REHEAT * (hurried ? REHEAT : 1) : 1,
    adaptive: block.uses("adaptation"),
    margin: block.uses("fixing") ? 0.05 * 4 ** random.fraction() : Infinity,
  };
  const chosen = await block.step(thread, "anneal", input, seconds);
  if (chosen && guide) admit(block, "anneal", chosen);
  else if (chosen) block.hear({ chosen }, "anneal");
}

export async function dive(block: Block, thread: Thread, guide: Guide, seconds: number): Promise<void> {
  const { program, sizes } = block;
  const guided = block.random.fraction() < GUIDED_DIVE_CHANCE;
  const input = {
    program,
    guide,
    best: block.incumbent.chosen,
    seed: block.nextSeed(),
    exactColumns: sizes.diveColumns,
    guided,
  };
  const result = await block.step(thread, "dive", input, seconds);
  if (!result) return;
  admit(block, "dive", result.chosen);
  sizes.diveColumns = clamp(
    sizes.diveColumns * (!result.solved ? 0.75 : result.largest > 0 ? 1.25 : 1.05),
    200,
    20_000,
  );
}

/** Annealing and diving compete: whichever has lately found the better solutions gets most of their time. */
function admit(block: Block, kind: "anneal" | "dive", chosen: Uint8Array): void {
  const { recent, favour } = block;
  if (!block.hear({ chosen }, kind)) return;
  const cost = costOf(block.program, chosen);
  block.pool.add(chosen, cost);
  recent[kind] = [...recent[kind].slice(-2), cost];
  if (recent.anneal.length === 0 || recent.dive.length === 0) return;
  favour.dive = 1 + 0.7 * Math.sign(Math.min(...recent.anneal) - Math.min(...recent.dive));
  favour.anneal = 2 - favour.dive;
}

export async function recombine(block: Block, thread: Thread, seconds: number): Promise<void> {
  const { program, incumbent, random, sizes, favour } = block;
  const wide = random.fraction() < WIDE_RECOMBINATION_CHANCE;
  const others = block.pool.parents(wide ? MOST_PARENTS : Math.round(sizes.parents), random);
  const input = {
    program,
    best: incumbent.chosen,
    seed: block.nextSeed(),
    others,
    exactColumns: sizes.recombineColumns,
  };
  const begun = now();
  const result = await block.step(thread, "recombine", input, seconds);
  const before = incumbent.cost;
  if (result) block.hear({ chosen: result.chosen }, "recombine");
  favour.recombine =
    incumbent.cost < before ? clamp(1.5 * favour.recombine, 1, 3) : Math.max(0.3, 0.8 * favour.recombine);
  const quick = result?.solved && now() - begun < seconds / 2;
  if (!wide)
    sizes.parents = clamp(
      sizes.parents + (quick ? 1 : result?.solved && result.largest > 0 ? 0 : -0.5),
      1,
      MOST_PARENTS,
    );
  if (result?.largest)
    sizes.recombineColumns = result.solved
      ? Math.max(sizes.recombineColumns, 1.5 * result.largest)
      : 0.9 * result.largest;
}

/** Every other attempt aims only at the next whole bound, if the LP is so close to it that most columns get fixed. */
export async function prove(block: Block, thread: Thread, { sharp: point }: Guide, seconds: number): Promise<void> {
  const { program, incumbent } = block;
  const attempt = block.count.prove;
  const next = Math.max(incumbent.bound, roundUp(point.bound));
  const target = attempt % 2 === 1 && next - point.bound < 0.6 && block.unit === 1 ? next : incumbent.cost - 1;
  const before = incumbent.gap;
  // Our search soon has the optimum of a small program. On a larger one, the back end's heuristics may find the last vertex.
  const focus = attempt === 0 && program.columnCount < SMALL_COLUMNS ? ("bound" as const) : undefined;
  const input = { program, best: incumbent.chosen, seed: block.nextSeed(), point, target, focus };
  const outcome = await block.step(thread, "prove", input, seconds);
  if (outcome) block.hear(outcome, "prove");
  block.favour.prove = incumbent.gap < before ? 1 : 0.8 * block.favour.prove;
  if (outcome?.finished && outcome.bound <= target && target >= incumbent.cost - 1) block.exhausted = true;
}
