import { latin1Bytes } from "./bytes.js";

export const PAGE = 1 << 16;
const MOST_PAGES = 1 << 16;
/** A new memory is this many times what is asked for, so that few are made. */
const HEADROOM = 1.25;

/** A SIMD module's routines, with a memory of at least so many bytes. What an earlier memory held is not kept. */
export type Simd<Routines> = (bytes: number) => { readonly routines: Routines; readonly buffer: ArrayBuffer };

/**
 * For a module that the build has written as text. Both calls throw where WebAssembly cannot load.
 *
 * A memory that is too small is replaced, and never grown. Growing detaches its buffer, and after a thread's first
 * detachment V8 checks every typed array at every use, which makes the LP about 40% slower for the rest of the run.
 */
export function simdOf<Routines>(text: string): Simd<Routines> {
  const module = new WebAssembly.Module(latin1Bytes(atob(text)) as Uint8Array<ArrayBuffer>);
  let latest: ReturnType<Simd<Routines>> | undefined;
  return (bytes) => {
    if (latest && bytes <= latest.buffer.byteLength) return latest;
    latest = undefined;
    const needed = Math.ceil(bytes / PAGE);
    const initial = Math.max(needed, Math.min(MOST_PAGES, Math.ceil(HEADROOM * needed)));
    const memory = new WebAssembly.Memory({ initial });
    const routines = { ...new WebAssembly.Instance(module, { env: { memory } }).exports } as Routines;
    return (latest = { routines, buffer: memory.buffer });
  };
}
