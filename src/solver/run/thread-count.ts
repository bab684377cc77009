/** The threads of one solve: how many fit, and what they run. */
import { machine, threads as platformThreads } from "#platform";
import { counted } from "../../base/words.js";
import type { BackendChoice } from "../backends/load.js";
import type { PoolOptions } from "../workers/pool.js";
import type { Settings } from "./settings.js";
import { WORKER_SCRIPT } from "./worker-script.generated.js";

/** What a busy thread needs for itself, from generated networks. */
const BYTES_PER_THREAD = 100e6;
const BYTES_PER_ENTRY = 25;
const MEMORY_SHARE = 0.7;

/** Also says what the user should be told, if there are fewer workers than were asked for. */
export async function workersFor(
  { threads, backend, workerScript = WORKER_SCRIPT }: Settings,
  entries: number,
): Promise<Pick<PoolOptions, "source" | "data" | "size" | "caveat">> {
  const data: BackendChoice = { name: backend, from: platformThreads.packageOrigin() };
  const held = Math.floor((MEMORY_SHARE * machine.memory()) / (BYTES_PER_THREAD + BYTES_PER_ENTRY * entries));
  const addressed = machine.workersThatFit(BYTES_PER_ENTRY * entries);
  const size = Math.min(threads, Math.max(1, held), addressed);
  if (size === threads) return { source: workerScript, data, size };
  const limit = size === addressed ? "the limit on address space (ulimit -v)" : "this machine's memory";
  if (size > 0)
    return { source: workerScript, data, size, caveat: `${limit} leaves room for only ${counted(size, "thread")}` };
  const caveat = `${limit} leaves no room for a worker thread, so the main thread does the work`;
  return { source: (await import("./tasks.js")).performer(), data, size: 1, caveat };
}
