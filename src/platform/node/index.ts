import { createRequire } from "node:module";
import { totalmem } from "node:os";
import { parentPort, Worker } from "node:worker_threads";
import type { Machine, Threads } from "../platform.js";
import { usableCores, WORKER_LIMITS, workersThatFit } from "./capacity.js";
import { endWorker } from "./end-worker.js";

export { bytes } from "./bytes.js";
export { files } from "./files.js";

export const machine: Machine = {
  now: () => Number(process.hrtime.bigint()) / 1e9,
  defer: (action) => void setImmediate(action),
  cores: () => usableCores(),
  memory: () => Math.min(totalmem(), process.constrainedMemory() || Infinity),
  workersThatFit: (bytes) => workersThatFit(bytes),
  ...(typeof SharedArrayBuffer === "function" && { sharedBuffer: (bytes: number) => new SharedArrayBuffer(bytes) }),
};

export const threads: Threads = {
  start(script, onMessage, onFailure) {
    // The caller's own flags, such as --input-type, may not suit a worker; and a worker never prints.
    const options = { eval: true, execArgv: [], stdout: true, stderr: true, resourceLimits: WORKER_LIMITS };
    const worker = new Worker(script, options);
    worker.on("message", (message) => onMessage(message as never));
    worker.on("error", onFailure);
    worker.on("exit", (code) => onFailure(`it exited with code ${code}`));
    return { post: (message) => worker.postMessage(message), close: () => void endWorker(worker) };
  },
  listen(onMessage) {
    parentPort?.on("message", (message) => onMessage(message as never));
    return (message) => parentPort?.postMessage(message);
  },
  // A bundler may leave no URL for a module.
  packageOrigin: () => import.meta.url || process.argv[1] || `${process.cwd()}/`,
  loadPackage: (name, origin) => createRequire(origin)(name) as unknown,
};
