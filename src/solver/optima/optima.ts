/**
 * What all of a program's optimal solutions have in common. A column **varies** once a second solution has been accepted
 * in which it differs, and is **settled** once it is proved that none has. Walks and reduced costs decide most. Each of
 * the rest gets a probe with the optimum as its cutoff, in which all that is settled so far is fixed.
 *
 * Presolve keeps only some optimum, so none of it is used here but the rows that need all their columns.
 */
import { sequence } from "../../base/arrays.js";
import { itemsOf, lengthOf } from "../../base/lists.js";
import { Random } from "../../base/random.js";
import { costOf, excuseCount, type Program } from "../../model/program.js";
import { FREE, IN, OUT, place, project, restrict, type Part } from "../../model/restrict.js";
import { components } from "../presolve/components.js";
import type { ProbeResult } from "./probe.js";
import { Queue, type Crew, type Waiting } from "./queue.js";
import type { Prices } from "./tasks.js";

/** A step's first allowance, in seconds or units. A probe that is stopped waits for the others, and then gets so many times more. */
const SLICE = { first: 2.5, growth: 6 };
/** In a component with fewer columns, a probe takes less time than the LP and its cuts. */
const FEWEST_PRICED = 12;

export interface Inquiry {
  readonly program: Program;
  /** A solution, and the most that one may cost if it is to be as good. */
  readonly best: Uint8Array;
  readonly cutoff: number;
  /** Whether no solution is better. Otherwise nothing is probed, and that a column varies says nothing of the optima. */
  readonly isOptimal: boolean;
  /** So many of the first columns are asked about. The others are penalties. */
  readonly asked: number;
  readonly seed: number;
  /** The last word on whether a solution is valid and as good. The program's costs may be rounded. */
  readonly accepts: (chosen: Uint8Array) => boolean;
  readonly onChange: (decided: number) => void;
}

/** A component, with the best solution's values and the cutoff there. */
interface Piece extends Part {
  readonly near: Uint8Array;
  readonly cutoff: number;
}

export class Optima {
  readonly inquiry: Inquiry;
  readonly queue: Queue;
  readonly random: Random;
  /** A settled column's value, or `FREE`. */
  readonly state: Uint8Array;
  readonly varies: Uint8Array;
  /** Hears every solution that is accepted. */
  onSolution: (chosen: Uint8Array) => void = () => {};
  private decided = 0;
  /** How much more than the best a solution may cost, where costs are rounded. */
  private readonly slack: number;

  constructor(inquiry: Inquiry, crew: Crew) {
    const { program } = inquiry;
    this.inquiry = inquiry;
    this.slack = inquiry.cutoff - costOf(program, inquiry.best);
    this.queue = new Queue(crew);
    this.random = new Random(inquiry.seed);
    this.state = new Uint8Array(program.columnCount).fill(FREE);
    this.varies = new Uint8Array(program.columnCount);
    for (let row = 0; row < program.rowCount; row++)
      if (excuseCount(program, row) === 0 && program.demand[row] >= lengthOf(program.rows, row))
        for (const column of itemsOf(program.rows, row)) this.settle(column, IN);
    if (!inquiry.isOptimal || crew.stoppedBy) return;
    const rest = restrict(program, this.state);
    const whole = this.pieceOf({ program, origin: sequence(program.columnCount) });
    for (let thread = 0; thread < crew.workers.size; thread++) this.queue.add(this.walking(whole, whole.near));
    for (const part of components(rest.program))
      this.plan(this.pieceOf({ program: part.program, origin: part.origin.map((column) => rest.origin[column]) }));
  }

  /** Takes in a solution, if it is as good. */
  offer(chosen: Uint8Array): boolean {
    const { best, asked, accepts, onChange } = this.inquiry;
    if (!accepts(chosen)) return false;
    for (let column = 0; column < asked; column++) {
      if (chosen[column] === best[column] || this.varies[column]) continue;
      if (this.state[column] !== FREE) throw new Error("a set is as good as the best, against a proof that none is");
      this.varies[column] = 1;
      this.decided++;
    }
    this.onSolution(chosen);
    onChange(this.decided);
    return true;
  }

  /** A step that asks whether some solution has these values. If it is stopped it is asked again later, for longer. */
  probing(
    piece: Piece,
    stateOf: () => Uint8Array | undefined,
    learn: (found: Uint8Array | "none", state: Uint8Array) => void,
    seconds = SLICE.first,
  ): Waiting {
    const { program, near, cutoff } = piece;
    return () => {
      const state = stateOf();
      const again = (): void => this.queue.add(this.probing(piece, stateOf, learn, SLICE.growth * seconds));
      return (
        state && {
          ...{ name: "probe", input: { program, state, near, cutoff, seed: this.random.seed() }, seconds },
          learn: (found: ProbeResult) =>
            found === "stopped" ? again() : found === "stuck" ? undefined : learn(found, state),
        }
      );
    };
  }

  /**
   * States that between them hold all that `state` does but one `known` solution (Lawler 1972). Every other solution first
   * differs from that one in some column, so there is a state for each.
   */
  splitAround({ origin }: Piece, state: Uint8Array, known: Uint8Array): (() => Uint8Array)[] {
    const open = sequence(origin.length).filter(
      (column) => origin[column] < this.inquiry.asked && state[column] === FREE,
    );
    return Array.from(open, (differing, at) => () => {
      const narrower = state.slice();
      for (const column of open.subarray(0, at)) narrower[column] = known[column];
      narrower[differing] = 1 - known[differing];
      return narrower;
    });
  }

  /** The other components are at their optimum in the best solution, so this one has all the room that the cutoff leaves. */
  pieceOf(part: Part): Piece {
    const near = project(part, this.inquiry.best);
    return { ...part, near, cutoff: costOf(part.program, near) + this.slack };
  }

  private isOpen(column: number): boolean {
    return column < this.inquiry.asked && this.state[column] === FREE && !this.varies[column];
  }

  private settle(column: number, value: number): void {
    if (this.inquiry.best[column] !== value || this.varies[column])
      throw new Error("a proof goes against a set that is valid");
    if (this.isOpen(column)) this.inquiry.onChange(++this.decided);
    this.state[column] = value;
  }

  private plan(piece: Piece): void {
    const { program, origin, cutoff } = piece;
    const probeAll = (ease: (column: number) => number): void => {
      const open = sequence(origin.length).filter((column) => this.isOpen(origin[column]));
      for (const column of open.sort((one, other) => ease(other) - ease(one))) this.flip(piece, column);
    };
    if (program.rowCount === 0 && !program.budget && program.cost[0] > cutoff) return this.settle(origin[0], OUT);
    if (origin.length < FEWEST_PRICED) return probeAll(() => 0);
    this.queue.add(() => ({
      ...{ name: "price", input: { program, cutoff, seed: this.random.seed() }, seconds: SLICE.growth * SLICE.first },
      learn: ({ state, reduced }: Prices) => {
        state.forEach(
          (value, column) => value !== FREE && this.isOpen(origin[column]) && this.settle(origin[column], value),
        );
        // The easier proofs go first, as each makes the later ones smaller.
        probeAll((column) => Math.abs(reduced[column]));
      },
    }));
  }

  /** Probes for a solution in which a column differs. One that only rounding lets through is set aside, and the search goes on. */
  private flip(piece: Piece, column: number): void {
    const { origin, near } = piece;
    let pending = 0;
    const ask = (stateOf: () => Uint8Array): void => {
      pending++;
      const learn = (found: Uint8Array | "none", state: Uint8Array): void => {
        if (found !== "none" && this.offer(place(piece, found, this.inquiry.best.slice())))
          return this.queue.addFirst(this.walking(piece, found));
        if (found !== "none") this.splitAround(piece, state, found).forEach(ask);
        if (--pending === 0) this.settle(origin[column], near[column]);
      };
      this.queue.add(this.probing(piece, () => (this.isOpen(origin[column]) ? stateOf() : undefined), learn));
    };
    ask(() => project(piece, this.state).fill(1 - near[column], column, column + 1));
  }

  private walking(piece: Piece, from: Uint8Array): Waiting {
    const { program, origin, near } = piece;
    return () => {
      const wanted = near.map((value, column) => (this.isOpen(origin[column]) ? 1 - value : FREE));
      if (wanted.every((value) => value === FREE)) return undefined;
      return {
        ...{ name: "walk", input: { program, from, wanted, seed: this.random.seed() }, seconds: SLICE.first },
        onNews: ({ chosen }: { chosen: Uint8Array }) =>
          void this.offer(place(piece, chosen, this.inquiry.best.slice())),
        learn() {},
      };
    };
  }
}
