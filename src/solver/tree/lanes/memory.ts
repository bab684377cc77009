/** Three views of the SIMD routines' memory. `reserve` may replace them. */
export class Memory {
  ints!: Int32Array;
  floats!: Float32Array;
  doubles!: Float64Array;
  private readonly grow: (bytes: number) => ArrayBufferLike;

  /** `grow` returns a buffer of at least so many bytes, which starts with what the last one held. */
  constructor(grow: (bytes: number) => ArrayBufferLike) {
    this.grow = grow;
    this.reserve(1 << 16);
  }

  reserve(bytes: number): void {
    if (bytes <= this.ints?.byteLength) return;
    const buffer = this.grow(8 * Math.ceil((1.25 * bytes) / 8));
    this.ints = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
  }
}
