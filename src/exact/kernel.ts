/** The tree's inner loops and their memory: WebAssembly SIMD where it loads, and else plain code with the same results. */
import type { Loops } from "./loops.js";
import { Memory } from "./memory.js";
import { PlainLoops } from "./plain-loops.js";
import { SIMD_BINARY } from "./simd-binary.generated.js";

export interface Kernel {
  readonly loops: Loops;
  readonly memory: Memory;
}

const PAGE = 1 << 16;

export function simdKernel(): Kernel {
  const pages = new WebAssembly.Memory({ initial: 1 });
  const binary = Uint8Array.from(atob(SIMD_BINARY), (character) => character.charCodeAt(0));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory: pages } });
  const memory = new Memory((bytes) => {
    pages.grow(Math.ceil((bytes - pages.buffer.byteLength) / PAGE));
    return pages.buffer;
  });
  return { loops: { ...exports } as unknown as Loops, memory };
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
