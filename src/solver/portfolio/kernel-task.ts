/** Finding the kernel on a worker: how its time is divided. */
import { entryCount, type Program } from "../../model/program.js";
import { withoutForced } from "../presolve/forced.js";
import { kernelOf, type Presolved } from "./kernel.js";
import { provableKernelOf } from "./provable-kernel.js";
import { stopAt, type Tools } from "./subsolver.js";

/** The share of the kernel's time for presolve. The rest is for solving small components. */
const PRESOLVE_SHARE = 0.65;
/** Where forced columns leave more than this share of the entries, the LP and search repay a short time better. */
const SHRINKING_SHARE = 0.6;

export interface KernelTask {
  readonly program: Program;
  readonly chosen: Uint8Array;
  readonly without: readonly string[];
  readonly provable: boolean;
  /** The share of the task's time that a program gets if it is not shrinking. */
  readonly usualShare: number;
}

export function runKernelTask(task: KernelTask, tools: Tools): Presolved {
  const { program, chosen, without, provable, usualShare } = task;
  const rest = provable ? undefined : withoutForced(program);
  const share = rest && entryCount(rest.program) > SHRINKING_SHARE * entryCount(program) ? usualShare : 1;
  const stops = [stopAt(tools, share * PRESOLVE_SHARE), stopAt(tools, share)] as const;
  return provable ? provableKernelOf(program, chosen, ...stops) : kernelOf(program, chosen, ...stops, rest, without);
}
