/** The tree's SIMD routines, and their memory. */
import { instantiate } from "../../../base/wasm.js";
import { Memory } from "./memory.js";
import type { Routines } from "./routines.js";
import { SIMD_BINARY } from "./simd-binary.generated.js";

export interface Lanes {
  readonly routines: Routines;
  readonly memory: Memory;
}

export function simdLanes(): Lanes {
  const pages = new WebAssembly.Memory({ initial: 1 });
  return { routines: instantiate<Routines>(SIMD_BINARY, pages), memory: new Memory(pages) };
}

let shared: Lanes | null | undefined;

/** This thread's, which serve one tree at a time; `null` where WebAssembly does not load. */
export function threadLanes(): Lanes | null {
  try {
    return shared === undefined ? (shared = simdLanes()) : shared;
  } catch {
    return (shared = null);
  }
}
