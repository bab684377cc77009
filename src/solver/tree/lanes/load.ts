/** The tree's inner routines and their memory: WebAssembly SIMD where it loads, and else plain code with the same results. */
import { instantiate, PAGE } from "../../../base/wasm.js";
import { Memory } from "./memory.js";
import { PlainRoutines } from "./plain-routines.js";
import type { Routines } from "./routines.js";
import { SIMD_BINARY } from "./simd-binary.generated.js";

export interface Lanes {
  readonly routines: Routines;
  readonly memory: Memory;
}

export function simdLanes(): Lanes {
  const pages = new WebAssembly.Memory({ initial: 1 });
  const memory = new Memory((bytes) => {
    pages.grow(Math.ceil((bytes - pages.buffer.byteLength) / PAGE));
    return pages.buffer;
  });
  return { routines: instantiate<Routines>(SIMD_BINARY, pages), memory };
}

export function plainLanes(): Lanes {
  let bytes = new Uint8Array(0);
  const memory = new Memory((length) => {
    const larger = new Uint8Array(length);
    larger.set(bytes);
    return (bytes = larger).buffer;
  });
  return { routines: new PlainRoutines(memory), memory };
}

let shared: Lanes | undefined;

/** This thread's SIMD code. It serves one tree at a time. */
export function threadLanes(): Lanes {
  try {
    return (shared ??= simdLanes());
  } catch {
    return (shared = plainLanes());
  }
}
