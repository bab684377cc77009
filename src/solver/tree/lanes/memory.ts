import { PAGE } from "../../../base/wasm.js";

/** Three views of the SIMD routines' memory. `reserve` may replace them. */
export class Memory {
  ints!: Int32Array;
  floats!: Float32Array;
  doubles!: Float64Array;
  private readonly pages: WebAssembly.Memory;

  constructor(pages: WebAssembly.Memory) {
    this.pages = pages;
    this.reserve(1 << 16);
  }

  reserve(bytes: number): void {
    if (bytes <= this.ints?.byteLength) return;
    this.pages.grow(Math.ceil((1.25 * bytes - this.pages.buffer.byteLength) / PAGE));
    const { buffer } = this.pages;
    this.ints = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
  }
}
