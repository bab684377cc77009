/** Everything that a worker can be asked to do: the hybrid's steps, and a few tasks that a solve needs at most once. */
import type { Program } from "../../model/program.js";
import type { Backend } from "../backends/backend.js";
import { loadBackend, type BackendChoice } from "../backends/load.js";
import { runBaseline } from "../baselines/task.js";
import { OPTIMA_TASKS } from "../optima/tasks.js";
import { runKernelTask } from "../portfolio/kernel-task.js";
import type { Subsolver, Tools } from "../portfolio/subsolver.js";
import { SUBSOLVERS } from "../portfolio/subsolvers/all.js";
import { isPresolveIdle } from "../presolve/idle.js";
import type { Performer } from "../workers/protocol.js";
import { BASIC_TASKS } from "./basic-tasks.js";

const TASKS: readonly Pick<Subsolver, "name" | "run">[] = [
  ...SUBSOLVERS,
  ...BASIC_TASKS,
  ...OPTIMA_TASKS,
  {
    name: "sample",
    run: ({ program, seconds }: { program: Program; seconds: number }) => isPresolveIdle(program, seconds),
  },
  { name: "baseline", run: runBaseline },
  { name: "kernel", run: runKernelTask },
];

/** One thread's performer. It loads its back end once, if a task asks for it. */
export function performer(load = loadBackend): Performer {
  let backend: Promise<Backend | undefined> | undefined;
  return (name, input, context, choice) => {
    const tools: Tools = { ...context, backend: () => (backend ??= load(choice as BackendChoice, context.warn)) };
    return TASKS.find((task) => task.name === name)?.run(input, tools);
  };
}
