/** A matrix's cells. Those that may be a code for "no answer" are held back until all the others have been seen. */
import type { Reading } from "../reading.js";
import { FAR, isCode } from "./codes.js";

/** A rating has at most so many steps. */
const LONGEST_SCALE = 10;
/** A survey has a few codes: for "absent", "refused" and "not asked". */
const MOST_CODES = 3;

export class MatrixCells {
  private readonly reading: Reading;
  private readonly held = new Map<number, { ends: number[]; line: number }>();
  /** The values that are no code, up to a scale's worth. */
  private readonly usual = new Set<number>();

  constructor(reading: Reading) {
    this.reading = reading;
  }

  add(source: number, target: number, value: number, line: number): void {
    if (value === 0) return;
    if (value !== 1 && (Math.abs(value) === 9 || (value !== -1 && isCode(String(value))))) {
      if (!this.held.has(value)) this.held.set(value, { ends: [], line });
      this.held.get(value)?.ends.push(source, target);
      return;
    }
    if (this.usual.size <= LONGEST_SCALE) this.usual.add(value);
    this.take(source, target, value, line);
  }

  /** `size` is the number of columns. */
  finish(size: number): void {
    const scale =
      this.usual.size > 0 && this.usual.size <= LONGEST_SCALE ? Math.max(...[...this.usual].map(Math.abs)) : Infinity;
    const measured =
      [...this.usual].some((value) => value < -1 || !Number.isInteger(value)) || this.held.size > MOST_CODES;
    for (const [value, { ends, line }] of this.held) {
      const counts = new Map<number, number>();
      for (let at = 0; at < ends.length; at += 2) counts.set(ends[at], (counts.get(ends[at]) ?? 0) + 1);
      const fillsRow = [...counts.values()].some((count) => count >= size - 1 && size > 3);
      const apart = value < 0 ? scale < Infinity : value > (fillsRow ? scale : scale === 1 ? 1 : FAR * scale);
      if (apart && !measured)
        this.reading.warn(
          line,
          `${value} is far from the other values, and was taken for a missing answer, not a tie. If it is a tie, write 1`,
        );
      else for (let at = 0; at < ends.length; at += 2) this.take(ends[at], ends[at + 1], value, line);
    }
  }

  private take(source: number, target: number, value: number, line: number): void {
    this.reading.builder.addEdge(source, target);
    if (value !== 1) this.reading.weigh(value, line);
  }
}
