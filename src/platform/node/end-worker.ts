/**
 * Node 20 and 21 can abort the process as a worker ends. They forget the worker's task queue before its last background
 * compile is over, and that compile may yet ask for a garbage collection through the queue. So V8 is told to queue
 * none while a worker is ending. Left on, the flag would double the time that a worker takes to start.
 */
import { createRequire } from "node:module";
import type { Worker } from "node:worker_threads";

const MAY_ABORT = process.versions.v8.startsWith("11.");

let ending = 0;

function queueCollections(allowed: boolean): void {
  // A run without workers need not load this module.
  const v8 = createRequire(process.execPath)("node:v8") as typeof import("node:v8");
  v8.setFlagsFromString(`--${allowed ? "" : "no-"}incremental-marking-task`);
}

export async function endWorker(worker: Worker): Promise<void> {
  if (MAY_ABORT && ending++ === 0) queueCollections(false);
  await worker.terminate();
  if (MAY_ABORT && --ending === 0) queueCollections(true);
}
