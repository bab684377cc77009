/** The caller's listeners. An error in one, thrown or rejected, stops the call and becomes its rejection. */
import { InputError } from "../base/errors.js";
import type { SolverOptions } from "../solver/run/settings.js";
import type { InputOptions } from "./types.js";

type Listening = Pick<SolverOptions, "signal"> &
  Pick<InputOptions, "onWarning"> & { readonly onProgress?: (progress: never) => void };

/** Runs `call` with options whose listeners are guarded, and whose signal also aborts when one of them fails. */
export async function listening<Options extends Listening, T>(
  options: Options,
  call: (options: Options) => Promise<T>,
): Promise<T> {
  if (typeof options !== "object" || options === null) throw new InputError("the options must be an object");
  const { signal } = options;
  if (signal != null && (typeof signal.addEventListener !== "function" || typeof signal.aborted !== "boolean"))
    throw new InputError("signal must be an AbortSignal, such as an AbortController's `signal`");
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const errors: unknown[] = [];
  let ended = false;
  const fail = (error: unknown): void => {
    // No call is left to reject, so it is the caller's own unhandled rejection.
    if (ended && errors.length === 0) throw error;
    errors.push(error);
    abort();
  };
  // Inherited options count too.
  const guarded = Object.setPrototypeOf({ ...options }, options) as Options;
  for (const name of ["onProgress", "onWarning"] as const) {
    const listener = options[name] as ((value: unknown) => unknown) | undefined;
    if (listener == null) continue;
    if (typeof listener !== "function") throw new InputError(`${name} must be a function`);
    const guard = (value: unknown): void => {
      try {
        void Promise.resolve(listener(value)).catch(fail);
      } catch (error) {
        fail(error);
        throw error;
      }
    };
    Object.defineProperty(guarded, name, { value: guard });
  }
  // It is hidden unless the caller gave one, since some calls refuse that option.
  Object.defineProperty(guarded, "signal", { value: controller.signal, enumerable: Object.hasOwn(options, "signal") });
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  const [outcome] = await Promise.allSettled([call(guarded)]);
  ended = true;
  signal?.removeEventListener("abort", abort);
  if (errors.length > 0) throw errors[0];
  if (outcome.status === "rejected") throw outcome.reason;
  return outcome.value;
}
