/** What every format's reader works with: the text, the graph so far, and the way to complain. */
import { GraphBuilder } from "../graph/builder.js";
import { checkSize } from "../graph/limits.js";
import { InputError, messageOf } from "../support/errors.js";
import { collect, type Chunks } from "./bytes/source.js";

export function errorAt(name: string, line: number | undefined, message: string): InputError {
  return new InputError(`${name}${line ? `, line ${line}` : ""}: ${message}`);
}

export class Reading {
  readonly name: string;
  readonly blocks: Chunks;
  readonly builder = new GraphBuilder();
  directed = false;
  weighted = false;
  /** The format lists each edge from both ends, so that is no repeat. */
  mirrored = false;
  /** Edges whose weight is zero or negative, and the line of the first. */
  nonPositive = 0;
  firstNonPositive: number | undefined;
  private readonly report: (warning: string) => void;

  constructor(name: string, blocks: Chunks, report: (warning: string) => void) {
    this.name = name;
    this.blocks = blocks;
    this.report = report;
  }

  error(line: number | undefined, message: string): InputError {
    return errorAt(this.name, line, message);
  }

  warn(line: number | undefined, message: string): void {
    this.report(this.error(line, message).message);
  }

  /** Notes an edge's weight. What is not a number is no weight. */
  weigh(weight: unknown, line?: number): void {
    const value = typeof weight === "string" && weight.trim() !== "" ? Number(weight.replace(",", ".")) : weight;
    if (typeof value !== "number" || Number.isNaN(value)) return;
    this.weighted = true;
    if (value <= 0 && this.nonPositive++ === 0) this.firstNonPositive = line;
  }

  /** Refuses at once a header that claims more than can be held. */
  checkClaim(line: number, vertices: number, edges: number): void {
    try {
      checkSize(vertices, edges);
    } catch (error) {
      throw this.error(line, `${messageOf(error)}. Check the counts on this line`);
    }
  }

  async text(): Promise<string> {
    return (await collect({ name: this.name, chunks: this.blocks })).toString();
  }
}
