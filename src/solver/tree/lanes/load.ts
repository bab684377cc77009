/** The tree's SIMD routines, and their memory. */
import { simdOf, type Simd } from "../../../base/wasm.js";
import type { Routines } from "./routines.js";
import { SIMD_BINARY } from "./simd-binary.generated.js";

export type Lanes = Simd<Routines>;

/** Three views of the routines' memory. */
export interface Memory {
  readonly ints: Int32Array;
  readonly floats: Float32Array;
  readonly doubles: Float64Array;
}

export function viewsOf(buffer: ArrayBuffer): Memory {
  return { ints: new Int32Array(buffer), floats: new Float32Array(buffer), doubles: new Float64Array(buffer) };
}

export function simdLanes(): Lanes {
  const lanes = simdOf<Routines>(SIMD_BINARY);
  // Some machines refuse any memory, and that must show here.
  lanes(1);
  return lanes;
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
