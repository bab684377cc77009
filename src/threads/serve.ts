/** A worker thread's loop: take a task, run it, reply. */
import { parentPort, workerData } from "node:worker_threads";
import type { Backend } from "../mip/backend.js";
import { now } from "../support/clock.js";
import { messageOf } from "../support/errors.js";
import type { BackendName } from "../solve/options.js";
import { BEST_COST, DEADLINE, type Order, type Reply, type WorkerSetup } from "./protocol.js";
import { TASKS, type Context } from "../solve/tasks.js";

export type BackendLoader = (name: BackendName, warn: (warning: string) => void) => Promise<Backend>;

export function serve(load: BackendLoader): void {
  const setup = workerData as WorkerSetup;
  const { board } = setup;
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  let backend: Promise<Backend> | undefined;

  async function run({ name, input }: Order): Promise<void> {
    const begun = now();
    const context: Context = {
      used: () => (board[DEADLINE] > begun ? (now() - begun) / (board[DEADLINE] - begun) : 1),
      secondsLeft: () => board[DEADLINE] - now(),
      bestCost: () => board[BEST_COST],
      backend: () => (backend ??= load(setup.backend, (warning) => reply({ news: { warning } }))),
      report: (news) => reply({ news }),
    };
    try {
      const task = TASKS[name] as (input: unknown, context: Context) => unknown;
      reply({ output: await task(input, context) });
    } catch (error) {
      // Only the first line: an aborted WebAssembly instance puts its whole source in the message.
      reply({ failure: messageOf(error).split("\n")[0].slice(0, 200) });
    }
  }
  parentPort?.on("message", (order: Order) => void run(order));
}
