/** The first seconds of `hybrid`: one thread presolves, and meanwhile another lifts the whole program's bound. */
import type { Stop } from "../../base/clock.js";
import { entryCount, isCover, type Program } from "../../model/program.js";
import type { Incumbent } from "../heuristics/incumbent.js";
import { roomForAscent } from "../lp/coordinate-ascent.js";
import { withoutForced } from "../presolve/forced.js";
import { INLINE_ENTRIES, type Ending, type Task } from "../workers/pool.js";
import type { Host, News } from "./host.js";
import type { KernelTask } from "./kernel-task.js";
import { kernelOf, type Presolved } from "./kernel.js";
import { provableKernelOf } from "./provable-kernel.js";
import { ascending, EARLY_ROUNDINGS } from "./subsolvers/ascent.js";

/** A program that forced columns leave this small is presolved on the calling thread, sooner than a worker could do it. */
const INLINE_KERNEL_ENTRIES = 20_000;
const INLINE_SECONDS = 0.4;

/**
 * The share of the time that finding the kernel may take. A short limit gives more to a program that is shrinking, as
 * nothing else pays as soon.
 */
const KERNEL_SHARE = 0.4;
const SHORT_LIMIT = { seconds: 1.5, share: 0.9 };

/** With fewer entries, presolve is over before a bound comes. */
const ASCENT_ENTRIES = 400_000;
const ASCENT_GRACE = 0.5;

/** `whole` hears what is found meanwhile. */
export async function findKernel(program: Program, whole: Incumbent, host: Host): Promise<Presolved | undefined> {
  const { workers, without } = host;
  const { chosen } = whole;
  const provable = host.certificate !== undefined;
  const rest = entryCount(program) <= INLINE_ENTRIES ? withoutForced(program) : undefined;
  if (rest && entryCount(rest.program) <= INLINE_KERNEL_ENTRIES) {
    const seconds = Math.min(INLINE_SECONDS, host.secondsLeft);
    const find = (stop: Stop): Presolved =>
      provable ? provableKernelOf(program, chosen, stop, stop) : kernelOf(program, chosen, stop, stop, rest, without);
    return host.steps.timed("kernel", () => workers.runHere(seconds, find));
  }
  let found: Presolved | undefined;
  for (let attempt = 0; attempt < 2 && !found && !host.stoppedBy; attempt++) {
    const left = host.secondsLeft;
    const share = Math.max(KERNEL_SHARE, Math.min(SHORT_LIMIT.seconds / left, SHORT_LIMIT.share));
    const seconds = share * left;
    const input: KernelTask = { program, chosen, without, provable, usualShare: KERNEL_SHARE / share };
    const beside = attempt === 0 && !provable ? ascentBeside(program, whole, host) : undefined;
    const onEnd = ({ output }: Ending): void => {
      found = output as Presolved | undefined;
      if (beside) workers.abandon(beside, ASCENT_GRACE);
    };
    workers.start({ name: "kernel", doing: "presolving", input, seconds, overtime: Infinity, onEnd });
    if (beside && workers.idleCount > 0) workers.start(beside);
    while (workers.isBusy) await workers.next();
  }
  return found;
}

function ascentBeside(program: Program, whole: Incumbent, host: Host): Task | undefined {
  if (!isCover(program) || entryCount(program) < ASCENT_ENTRIES || host.workers.size < 2) return undefined;
  if (host.without.includes(ascending.name)) return undefined;
  return {
    name: ascending.name,
    doing: ascending.doing,
    input: { program, ...roomForAscent(program, 1), roundings: EARLY_ROUNDINGS },
    seconds: host.secondsLeft,
    overtime: Infinity,
    onNews({ chosen, bound = 0 }: News) {
      if (chosen) whole.offer(chosen);
      whole.raise(bound);
      host.update(whole);
    },
    onEnd() {},
  };
}
