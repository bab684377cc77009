/** A page, or a worker that a page has started. It has no files, and never fetches anything. */
import type { Files, Machine } from "../platform.js";

export { bytes } from "./bytes.js";
export { packages, threads } from "./threads.js";

/** Each worker has its own copy of the network, and a tab that runs out of memory dies with no message. */
const TAB = { vertices: 2_000_000, edges: 10_000_000 };
/** Where the browser does not say how much memory there is, in gigabytes. */
const USUAL_MEMORY = 4;

function pathless(advice: string): () => never {
  return () => {
    throw new Error(`a browser has no paths. ${advice}`);
  };
}

const unwritable = (): Promise<void> =>
  Promise.resolve().then(pathless("Give onFile, which receives each output as bytes"));

export const files: Files = {
  read: pathless("Give a File, or its bytes"),
  write: unwritable,
  checkWritable: unwritable,
  identity: (path) => Promise.resolve(path),
  stamp: () => Promise.resolve(undefined),
  pathOfUrl: (url) => url.href,
  absolute: (path) => path,
  baseName: (path) => path.replace(/.*[/\\]/, ""),
};

// A back end is given a clock of its own in place of `performance.now`, so the true one is kept from before.
const sinceStart = performance.now.bind(performance);
const deferred: (() => void)[] = [];
let channel: MessageChannel | undefined;

export const machine: Machine = {
  now: () => (performance.timeOrigin + sinceStart()) / 1000,
  // A timer would wait 4 ms, and far longer in a tab that is out of sight.
  defer(action) {
    channel ??= new MessageChannel();
    channel.port1.onmessage ??= () => deferred.shift()?.();
    deferred.push(action);
    channel.port2.postMessage(null);
  },
  cores: () => navigator.hardwareConcurrency || 1,
  memory: () => 1e9 * ((navigator as { deviceMemory?: number }).deviceMemory ?? USUAL_MEMORY),
  workersThatFit: () => Infinity,
  tab: TAB,
  ...(globalThis.crossOriginIsolated && { sharedBuffer: (bytes: number) => new SharedArrayBuffer(bytes) }),
};
