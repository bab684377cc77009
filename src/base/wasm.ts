import { latin1Bytes } from "./bytes.js";

export const PAGE = 1 << 16;

/** The exports of a SIMD module that the build has written as text. Throws where WebAssembly cannot load. */
export function instantiate<Exports>(text: string, memory: WebAssembly.Memory): Exports {
  const binary = latin1Bytes(atob(text)) as Uint8Array<ArrayBuffer>;
  return { ...new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } }).exports } as Exports;
}
