/** Everything that a worker can be asked to do: the hybrid's steps, and a few tasks that a solve needs at most once. */
import type { Program } from "../model/program.js";
import type { Backend } from "./backends/backend.js";
import { loadBackend, type BackendChoice } from "./backends/load.js";
import { BASIC_TASKS } from "./basic-tasks.js";
import { kernelOf, type Presolved } from "./portfolio/kernel.js";
import { provableKernelOf } from "./portfolio/provable-kernel.js";
import { stopAt, type Subsolver, type Tools } from "./portfolio/subsolver.js";
import { SUBSOLVERS } from "./portfolio/subsolvers/all.js";
import { isPresolveIdle } from "./presolve/idle.js";
import type { Performer } from "./workers/protocol.js";

/** The share of the kernel's time for presolve. The rest is for solving small components. */
const PRESOLVE_SHARE = 0.65;

interface Started {
  readonly program: Program;
  readonly chosen: Uint8Array;
}

const TASKS: readonly Pick<Subsolver, "name" | "run">[] = [
  ...SUBSOLVERS,
  ...BASIC_TASKS,
  { name: "sample", run: isPresolveIdle },
  {
    name: "kernel",
    run: (
      { program, chosen, dominance, provable }: Started & { dominance: boolean; provable: boolean },
      tools,
    ): Presolved =>
      (provable ? provableKernelOf : kernelOf)(
        program,
        chosen,
        stopAt(tools, dominance ? PRESOLVE_SHARE : 0),
        stopAt(tools),
      ),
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
