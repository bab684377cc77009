/** The entry point of the app's worker. The library runs here, so that the page never freezes. */
import { threads } from "#platform";
import { refusalOf } from "../base/errors.js";
import { speakEveryday } from "../base/voice.js";
import { USE_THE_COMMAND } from "../network/limits.js";
import type { FromDriver, ToDriver } from "./messages.js";
import { requestsOn } from "./work.js";

speakEveryday();

/** Stop is for every request that has come so far. */
let stopping = new AbortController();
let queue = Promise.resolve();
const post: (message: FromDriver) => void = threads.listen((message: ToDriver) => {
  if (message === "stop") {
    stopping.abort();
    stopping = new AbortController();
    return;
  }
  const { id, name, inputs } = message;
  const requests = requestsOn({ signal: stopping.signal, onPoint: (point) => post({ point }) });
  queue = queue.then(async () => {
    try {
      post({ id, reply: await (requests[name] as (...given: unknown[]) => Promise<unknown>)(...inputs) });
    } catch (error) {
      const isFull = error instanceof RangeError;
      post({ id, refusal: refusalOf(isFull ? new Error(`the tab has run out of memory. ${USE_THE_COMMAND}`) : error) });
    }
  });
});
