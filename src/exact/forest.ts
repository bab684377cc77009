/** The trees of one program: the whole, and its parts if it has been split. It says which of them to work on. */
import { typicalCost } from "../bound/scales.js";
import { costOf, type Program } from "../program/program.js";
import { project } from "../program/restrict.js";
import type { Proof } from "../proof/proof.js";
import { Ladder, type Start } from "./ladder.js";
import type { PricedPart, Split } from "./parts.js";

/** Tuned on school and co-authorship networks. The whole is split once its round needs this much work. */
const SPLITTING_WORK = 3e9;
/** It is split afresh when cuts have lifted the LP by this share of a typical cost, and by more than the parts gained. */
const SPLITTING_RISE = 0.3;
/** The whole takes over again if its round can end for this many times the work that the parts have had. */
const WHOLE_AFTER = 1;

export class Forest {
  readonly whole: Ladder;
  /** Of all its trees, past and present. */
  work = 0;
  private readonly program: Program;
  private start: Start;
  private parts: (PricedPart & { readonly ladder: Ladder })[] = [];
  private scale = 1;
  /** The LP's bound when a split was last sought. */
  private splitAt = 0;

  constructor(program: Program, start: Start, best: Uint8Array) {
    this.program = program;
    this.start = start;
    this.whole = new Ladder(program, start, costOf(program, best));
  }

  /** No set costs less. */
  get bound(): number {
    return Math.max(this.whole.bound, Math.ceil(this.partsBound));
  }

  /** The better of the whole's and the parts', if rounds are written down. */
  get proof(): Proof | undefined {
    const { whole, scale } = this;
    const least = Math.ceil(this.partsBound);
    if (!whole.proof || whole.proof.least >= least) return whole.proof;
    const parts = this.parts.map(({ origin, program, given = [], ladder }) => {
      return { columns: origin, cost: program.cost, given, proof: ladder.proof as Proof };
    });
    return { least, scale, parts };
  }

  /** The ladders to work on, the most deserving first. Gains grow with the logarithm of work, so parts share it evenly. */
  get due(): Ladder[] {
    const { whole } = this;
    const parts = this.parts.map(({ ladder }) => ladder).filter((ladder) => !ladder.isDone);
    const partsWork = parts.reduce((sum, { work }) => sum + work, 0);
    if (!whole.isDone && (parts.length === 0 || whole.workAhead < WHOLE_AFTER * partsWork)) return [whole];
    return whole.bound >= whole.ceiling ? [] : parts.sort((one, other) => one.work - other.work);
  }

  hear(bound: number, best: Uint8Array, start: Start): void {
    if (start.bound > this.start.bound) this.start = start;
    // Parts that cuts have overtaken would have to gain that again first.
    if (this.start.bound > Math.max(this.partsBound, this.splitAt)) this.parts = [];
    for (const part of this.parts) part.ladder.hear(0, costOf(part.program, project(part, best)));
    this.whole.hear(Math.max(bound, this.bound), costOf(this.program, best), start);
  }

  /** Whether a split is worth a try. */
  get wantsSplit(): boolean {
    const { whole, start, splitAt } = this;
    if (whole.isDone || !whole.isJudged || whole.workAhead < SPLITTING_WORK) return false;
    return (
      start.bound - splitAt >= Math.max(SPLITTING_RISE * typicalCost(this.program, start.x), this.partsBound - splitAt)
    );
  }

  /** The point to split from. */
  beginSplit(): Start {
    this.splitAt = this.start.bound;
    return this.start;
  }

  adopt({ parts, scale }: Split, best: Uint8Array): void {
    this.whole.hear(this.bound, Infinity);
    this.scale = scale;
    this.parts = parts.map((part) => ({
      ...part,
      ladder: new Ladder(part.program, part.start, costOf(part.program, project(part, best))),
    }));
  }

  private get partsBound(): number {
    return this.parts.reduce((sum, { ladder }) => sum + ladder.bound, 0) / this.scale;
  }
}
