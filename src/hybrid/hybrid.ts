/** The `hybrid` method: reduce, then keep every thread busy on the open components until the run stops. */
import { machineMemory } from "../graph/limits.js";
import { entryCount, sizeOf } from "../program/program.js";
import { place } from "../program/restrict.js";
import { withoutForced } from "../reduce/forced.js";
import { after, now } from "../support/clock.js";
import { Random } from "../support/random.js";
import { Block } from "./block.js";
import type { Standing } from "../solve/history.js";
import type { Incumbent } from "../search/incumbent.js";
import { kernelOf, type Kernel } from "./kernel.js";
import { startNextStep } from "./planner.js";
import { INLINE_ENTRIES, type Run } from "../solve/run.js";
import type { Thread } from "../threads/thread.js";

/** A program that forced columns leave this small is reduced on the calling thread, sooner than a worker could do it. */
const INLINE_KERNEL_ENTRIES = 20_000;
const INLINE_SECONDS = 0.4;
/** What a busy thread needs for itself, from generated networks. No more threads are used than the memory allows. */
const BYTES_PER_THREAD = 100e6;
const BYTES_PER_ENTRY = 25;
const MEMORY_SHARE = 0.7;
/** A thread whose tasks keep crashing is retired. */
const MOST_FAILURES = 6;

export async function solveHybrid(whole: Incumbent, run: Run): Promise<Pick<Incumbent, "chosen" | "bound">> {
  const kernel = await findKernel(whole, run);
  if (!kernel) return whole;
  const random = new Random(run.settings.seed);
  const settledSize = sizeOf(kernel.settled);
  const standing = (): Standing => {
    const sum = { size: settledSize, cost: kernel.settledCost, bound: kernel.settledCost };
    for (const { incumbent } of blocks) {
      sum.size += incumbent.size;
      sum.cost += incumbent.cost;
      sum.bound += incumbent.bound;
    }
    return sum;
  };
  const update = (): void => {
    const sum = standing();
    const { size, cost } = sum.cost <= whole.cost ? sum : whole;
    run.update({ size, cost, bound: Math.max(whole.bound, sum.bound) });
  };
  const blocks: Block[] = kernel.open.map((part) => new Block(part, run, random, update));
  update();

  async function keepBusy(thread: Thread): Promise<void> {
    while (!run.stoppedBy && thread.failures < MOST_FAILURES) {
      const step = startNextStep(blocks, thread);
      if (!step) return run.stop("completion");
      await step;
    }
  }
  const affordable =
    (MEMORY_SHARE * machineMemory()) / (BYTES_PER_THREAD + BYTES_PER_ENTRY * entryCount(whole.program));
  await Promise.all(run.threads.slice(0, Math.max(1, affordable)).map(keepBusy));

  const bound = Math.max(whole.bound, standing().bound);
  if (standing().cost > whole.cost) return { chosen: whole.chosen, bound };
  const chosen = kernel.settled.slice();
  kernel.open.forEach((part, index) => place(part, blocks[index].incumbent.chosen, chosen));
  return { chosen, bound };
}

async function findKernel({ program, chosen }: Incumbent, run: Run): Promise<Kernel | undefined> {
  const dominance = !run.settings.without?.includes("dominance");
  if (entryCount(program) <= INLINE_ENTRIES) {
    const rest = withoutForced(program);
    const stop = after(Math.min(INLINE_SECONDS, run.secondsLeft));
    if (entryCount(rest.program) <= INLINE_KERNEL_ENTRIES)
      return kernelOf(program, chosen, dominance ? stop : () => true, stop, rest);
  }
  run.threads.at(1)?.wake();
  const input = { program, best: chosen, dominance };
  const terms = { deadline: now() + 0.4 * run.secondsLeft, killAt: run.deadline + run.grace };
  const kernel = await run.threads[0].run("kernel", input, terms);
  if (kernel || run.stoppedBy) return kernel;
  return run.threads[0].run("kernel", input, terms);
}
