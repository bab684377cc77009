export const PAGE = 1 << 16;

/** The exports of a SIMD module that the build has written as text. Throws where WebAssembly cannot load. */
export function instantiate<Exports>(text: string, memory: WebAssembly.Memory): Exports {
  const binary = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return { ...new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } }).exports } as Exports;
}
