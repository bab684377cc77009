/** Everything that a worker can be asked to do: the hybrid's steps, and a few tasks that a solve needs at most once. */
import { quickBound } from "../bound/lagrangian.js";
import { kernelOf, type Kernel } from "../hybrid/kernel.js";
import { KINDS } from "../hybrid/kinds.js";
import { provableKernelOf } from "../hybrid/provable-kernel.js";
import { backendControls, stopAt, type Kind, type Tools } from "../hybrid/step.js";
import { WAIVED_KINDS } from "../hybrid/waived/hybrid.js";
import type { Backend, Outcome } from "../mip/backend.js";
import { loadBackend, type BackendChoice } from "../mip/load.js";
import type { Program } from "../program/program.js";
import type { Waivable } from "../program/waivable.js";
import { isReducingIdle } from "../reduce/idle.js";
import type { Performer } from "../threads/protocol.js";
import { solveWaivable } from "../waivers/back-end.js";
import { exemptGreedy, firstBound } from "../waivers/start.js";
import { HEURISTIC_RUNS } from "./methods.js";
import type { Heuristic } from "./options.js";

/** The share of the kernel's time for the reductions. The rest is for solving small components. */
const REDUCING_SHARE = 0.5;

interface Started {
  readonly program: Program;
  readonly chosen: Uint8Array;
}

const TASKS: readonly Pick<Kind, "name" | "run">[] = [
  ...KINDS,
  ...WAIVED_KINDS,
  { name: "exempt-greedy", run: exemptGreedy },
  { name: "waived-bound", run: firstBound },
  {
    name: "greedy",
    run: (task: { program: Program; heuristic: Heuristic; plain: boolean }): Uint8Array =>
      HEURISTIC_RUNS[task.heuristic](task.program, task.plain),
  },
  { name: "first-bound", run: quickBound },
  { name: "sample", run: isReducingIdle },
  {
    name: "kernel",
    run: (
      { program, chosen, dominance, provable }: Started & { dominance: boolean; provable: boolean },
      tools,
    ): Kernel =>
      (provable ? provableKernelOf : kernelOf)(
        program,
        chosen,
        stopAt(tools, dominance ? REDUCING_SHARE : 0),
        stopAt(tools),
      ),
  },
  {
    name: "ilp",
    async run(
      { program, chosen: start, seed }: { program: Program | Waivable; chosen: Uint8Array; seed: number },
      tools,
    ): Promise<Outcome | "too large" | undefined> {
      const backend = await tools.backend();
      if (!backend) return undefined;
      const request = { start, seed, ...backendControls(tools) };
      if ("cover" in program) return solveWaivable(backend, { ...request, program }) ?? "too large";
      return backend.canHold(program) ? backend.solve({ ...request, program }) : "too large";
    },
  },
];

/** One thread's performer. It loads its back end once, if a task asks for it. */
export function performer(load = loadBackend): Performer {
  let backend: Promise<Backend | undefined> | undefined;
  return (name, input, context, choice) => {
    const tools: Tools = { ...context, backend: () => (backend ??= load(choice as BackendChoice, context.warn)) };
    return TASKS.find((task) => task.name === name)?.run(input, tools);
  };
}
