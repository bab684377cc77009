/** From a program to what is left to solve: presolve, components, and an exact answer for the small ones. */
import { sequence, sharedInts } from "../../base/arrays.js";
import type { Stop } from "../../base/clock.js";
import type { Lemma } from "../../certificate/log/proof.js";
import { costOf, type Program } from "../../model/program.js";
import {
  FREE,
  IN,
  keptRows,
  lift,
  place,
  project,
  restrict,
  type Part,
  type Restriction,
} from "../../model/restrict.js";
import { mend } from "../heuristics/greedy/mend.js";
import { firstBound } from "../lp/first-duals.js";
import { components, type Component } from "../presolve/components.js";
import { presolve } from "../presolve/presolve.js";
import { fitsTableau, solveExactly } from "../tree/tiny/branch-and-bound.js";

/** A component's best set and bound. Where a certificate is wanted, the bound is its lemma's. */
export interface Finding {
  readonly chosen: Uint8Array;
  readonly bound: number;
  readonly lemma?: Lemma;
}

/** A component that is not solved yet. Its `origin` is in the whole program's columns. */
export interface OpenPart<P extends Program = Program> extends Part<P>, Finding {
  /** Everything in it is near everything else, so where two sets differ, they differ in one piece. */
  readonly tangled?: boolean;
}

export interface Kernel {
  /** The chosen columns outside the open parts. Some optimum agrees with them. */
  readonly settled: Uint8Array;
  readonly open: readonly OpenPart[];
  /** For a certificate: the lemmas of the solved components, and the frame around those and the open ones'. */
  readonly closed: readonly Lemma[];
  readonly frame?: Omit<Lemma, "proof">;
  /** Presolve ran out of time, and would find more with more. */
  readonly cutShort?: boolean;
}

/** A kernel is of no use without a solution of its own, and under a budget `mend` may fail to give one. */
export type Presolved = Kernel | "as it stands";

/** What one component may take before it is left to the scheduler: about 15 ms. */
const WORK_PER_COMPONENT = 6e6;
/** Until one is left open, small components get more: solving them all spares the start of the workers. */
const FIRST_WORK = 4e7;
const FIRST_COLUMNS = 200;
/** Further components are kept together as one part. */
const MOST_OPEN_PARTS = 3000;

/** For a program that is not worth presolving. A `lemma` must be about all of it. */
export function asItStands(program: Program, { chosen, bound }: Finding, lemma?: Lemma): Kernel {
  const whole = { program, origin: sequence(program.columnCount), chosen, bound, lemma, tangled: true };
  return { settled: new Uint8Array(program.columnCount), open: [whole], closed: [], frame: lemma };
}

/** `rest` is the program without its forced columns, if the caller already has that. `without` is for an ablation. */
export function kernelOf(
  program: Program,
  start: Uint8Array,
  stopPresolve: Stop,
  stop: Stop,
  rest?: Restriction,
  without: readonly string[] = [],
): Presolved {
  const kernel = presolve(program, without.includes("dominance") ? () => true : stopPresolve, rest);
  const cutShort = stopPresolve();
  const found = takeApart(kernel, start, stop, undefined, !without.includes("tiny"));
  return found === "as it stands" ? found : { ...found, cutShort: cutShort || stop() };
}

/** `confirm` has the last word on each component. */
export function takeApart(
  kernel: Restriction,
  start: Uint8Array,
  stop: Stop,
  confirm = (_: Component, found: Finding): Finding => found,
  solvesTiny = true,
): Presolved {
  const chosen = mend(kernel.program, project(kernel, start));
  if (!chosen) return "as it stands";
  const open: OpenPart[] = [];
  const closed: Lemma[] = [];
  const keepOpen = (part: Part, found: Finding): void => {
    const origin = sharedInts(part.origin.length);
    part.origin.forEach((column, index) => {
      origin[index] = kernel.origin[column];
      chosen[column] = 0;
    });
    open.push({ program: part.program, origin, chosen: found.chosen, bound: found.bound, lemma: found.lemma });
  };
  const firstOf = (part: Part): Finding => ({ chosen: project(part, chosen), bound: firstBound(part.program) });

  const unvisited = new Uint8Array(kernel.program.columnCount).fill(FREE);
  for (const part of components(kernel.program)) {
    let found = firstOf(part);
    if (solvesTiny && found.bound < costOf(part.program, found.chosen) && fitsTableau(part.program)) {
      found = solveExactly(part.program, found.chosen, {
        work: open.length === 0 && part.program.columnCount <= FIRST_COLUMNS ? FIRST_WORK : WORK_PER_COMPONENT,
        stop,
      });
    }
    found = confirm(part, found);
    for (const column of part.origin) unvisited[column] = IN;
    if (found.bound < costOf(part.program, found.chosen)) keepOpen(part, found);
    else {
      place(part, found.chosen, chosen);
      if (found.lemma) closed.push(found.lemma);
    }
    if (open.length >= MOST_OPEN_PARTS || stop()) break;
  }
  if (unvisited.includes(FREE)) {
    const lump = restrict(kernel.program, unvisited);
    keepOpen(lump, confirm({ ...lump, rowOrigin: keptRows(kernel.program, lump) }, firstOf(lump)));
  }
  return { settled: lift(kernel, chosen), open, closed };
}
