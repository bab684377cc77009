/** The `hybrid` method: presolve, then keep every thread busy on the open components until the run stops. */
import type { Stop } from "../../base/clock.js";
import { Random } from "../../base/random.js";
import type { Lemma } from "../../certificate/log/proof.js";
import { proofBytes } from "../../certificate/log/size.js";
import { entryCount, type Program } from "../../model/program.js";
import { place } from "../../model/restrict.js";
import { scoreOf, type Incumbent, type Score } from "../heuristics/incumbent.js";
import { withoutForced } from "../presolve/forced.js";
import { INLINE_ENTRIES } from "../workers/pool.js";
import { ComponentState } from "./component.js";
import type { Host } from "./host.js";
import { asItStands, kernelOf, type Finding, type Kernel, type Presolved } from "./kernel.js";
import { provableKernelOf } from "./provable-kernel.js";
import { workOn } from "./scheduler.js";
import { SUBSOLVERS } from "./subsolvers/all.js";

/**
 * A program that forced columns leave this small is presolved on the calling thread, sooner than a worker could do it.
 */
const INLINE_KERNEL_ENTRIES = 20_000;
const INLINE_SECONDS = 0.4;
/** The share of the time that finding the kernel may take. */
const KERNEL_SHARE = 0.4;

/**
 * `tangled` is what `isPresolveIdle` has said of the program. With a `lemma` for the first bound, the last has one too.
 */
export async function solveHybrid(
  program: Program,
  whole: Incumbent,
  host: Host,
  seed: number,
  tangled: boolean,
  lemma?: Lemma,
): Promise<Finding> {
  const found = tangled ? "as it stands" : await findKernel(program, whole, host);
  if (!found) return whole;
  const kernel = found === "as it stands" ? asItStands(program, whole, lemma) : found;
  host.certificate?.take(proofBytes({ least: 0, scale: 1, parts: kernel.closed }));
  const random = new Random(seed);
  const settled = scoreOf(program, kernel.settled);
  const score = (): Score => {
    const sum = { ...settled, bound: settled.cost };
    for (const { incumbent } of components) {
      sum.size += incumbent.size;
      sum.spent += incumbent.spent;
      sum.cost += incumbent.cost;
      sum.bound += incumbent.bound;
    }
    return sum;
  };
  const update = (): void => {
    const sum = score();
    const { size, cost, spent } = sum.cost <= whole.cost ? sum : whole;
    host.update({ size, cost, spent, bound: Math.max(whole.bound, sum.bound) });
  };
  const components: ComponentState[] = kernel.open.map(
    (part) => new ComponentState(part, { host, random, onChange: update }),
  );
  update();

  await workOn(components, SUBSOLVERS, host);

  const bound = Math.max(whole.bound, score().bound);
  if (bound > whole.bound) lemma = lemmaOf(kernel, components);
  if (score().cost > whole.cost) return { chosen: whole.chosen, bound, lemma };
  const chosen = kernel.settled.slice();
  kernel.open.forEach((part, index) => place(part, components[index].incumbent.chosen, chosen));
  return { chosen, bound, lemma };
}

/** It leaves out the forced columns, which a certificate derives at its end. */
function lemmaOf({ frame, closed }: Kernel, components: readonly ComponentState[]): Lemma | undefined {
  const parts = [...closed, ...components.flatMap(({ proofStore }) => proofStore?.lemma ?? [])];
  const least = parts.reduce((sum, { proof }) => sum + proof.least, 0);
  return frame && { ...frame, proof: { least, scale: 1, parts } };
}

async function findKernel(program: Program, { chosen }: Incumbent, host: Host): Promise<Presolved | undefined> {
  const { workers } = host;
  const dominance = !host.without.includes("dominance");
  const provable = host.certificate !== undefined;
  const rest = entryCount(program) <= INLINE_ENTRIES ? withoutForced(program) : undefined;
  if (rest && entryCount(rest.program) <= INLINE_KERNEL_ENTRIES) {
    const seconds = Math.min(INLINE_SECONDS, host.secondsLeft);
    const find = (stop: Stop): Presolved =>
      provable
        ? provableKernelOf(program, chosen, stop, stop)
        : kernelOf(program, chosen, dominance ? stop : () => true, stop, rest);
    return host.steps.timed("kernel", () => workers.runHere(seconds, find));
  }
  const task = { name: "kernel", doing: "presolving", input: { program, chosen, dominance, provable } };
  const attempt = async (): Promise<unknown> =>
    (await workers.run({ ...task, seconds: KERNEL_SHARE * host.secondsLeft }))[0];
  return ((await attempt()) ?? (host.stoppedBy ? undefined : await attempt())) as Presolved | undefined;
}
