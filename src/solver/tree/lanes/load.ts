/** The tree's inner loops and their memory: WebAssembly SIMD where it loads, and else plain code with the same results. */
import { instantiate, PAGE } from "../../../base/wasm.js";
import { Memory } from "./memory.js";
import { PlainLoops } from "./plain-routines.js";
import type { Loops } from "./routines.js";
import { SIMD_BINARY } from "./simd-binary.generated.js";

export interface Kernel {
  readonly loops: Loops;
  readonly memory: Memory;
}

export function simdKernel(): Kernel {
  const pages = new WebAssembly.Memory({ initial: 1 });
  const memory = new Memory((bytes) => {
    pages.grow(Math.ceil((bytes - pages.buffer.byteLength) / PAGE));
    return pages.buffer;
  });
  return { loops: instantiate<Loops>(SIMD_BINARY, pages), memory };
}

export function plainKernel(): Kernel {
  let bytes = new Uint8Array(0);
  const memory = new Memory((length) => {
    const larger = new Uint8Array(length);
    larger.set(bytes);
    return (bytes = larger).buffer;
  });
  return { loops: new PlainLoops(memory), memory };
}

let shared: Kernel | undefined;

/** This thread's kernel. It serves one tree at a time. */
export function threadKernel(): Kernel {
  try {
    return (shared ??= simdKernel());
  } catch {
    return (shared = plainKernel());
  }
}
