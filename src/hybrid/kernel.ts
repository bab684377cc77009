/** From a program to what is left to solve: reductions, components, and an exact answer for the small ones. */
import { quickBound } from "../bound/lagrangian.js";
import { repair } from "../greedy/iga.js";
import { fitsTableau, solveExactly } from "../exact/tiny/branch-and-bound.js";
import { costOf, type Program } from "../program/program.js";
import { FREE, IN, lift, place, project, restrict, type Part, type Restriction } from "../program/restrict.js";
import { components } from "../reduce/components.js";
import { reduce } from "../reduce/reduce.js";
import { sequence, sharedInts } from "../support/arrays.js";
import type { Stop } from "../support/clock.js";

/** A component that is not solved yet. Its `origin` is in the whole program's columns. */
export interface OpenPart extends Part {
  readonly chosen: Uint8Array;
  readonly bound: number;
  /** Everything in it is near everything else, so where two sets differ, they differ in one piece. */
  readonly tangled?: boolean;
}

export interface Kernel {
  /** The chosen columns outside the open parts, and their cost. Some optimum agrees with them. */
  readonly settled: Uint8Array;
  readonly settledCost: number;
  readonly open: readonly OpenPart[];
}

/** What one component may take before it is left to the scheduler: about 15 ms. */
const WORK_PER_COMPONENT = 6e6;
/** Until one is left open, small components get more: solving them all spares the start of the workers. */
const FIRST_WORK = 4e7;
const FIRST_COLUMNS = 200;
/** Further components are kept together as one part. */
const MOST_OPEN_PARTS = 3000;

/** For a program that is not worth reducing. */
export function asItStands(program: Program, { chosen, bound }: Pick<OpenPart, "chosen" | "bound">): Kernel {
  const whole = { program, origin: sequence(program.columnCount), chosen, bound, tangled: true };
  return { settled: new Uint8Array(program.columnCount), settledCost: 0, open: [whole] };
}

/** `rest` is the program without its forced columns, if the caller already has that. */
export function kernelOf(
  program: Program,
  start: Uint8Array,
  stopReducing: Stop,
  stop: Stop,
  rest?: Restriction,
): Kernel {
  const kernel = reduce(program, stopReducing, rest);
  const chosen = repair(kernel.program, project(kernel, start));
  const open: OpenPart[] = [];
  const keepOpen = (part: Part, partChosen: Uint8Array, bound: number): void => {
    const origin = sharedInts(part.origin.length);
    part.origin.forEach((column, index) => {
      origin[index] = kernel.origin[column];
      chosen[column] = 0;
    });
    open.push({ program: part.program, origin, chosen: partChosen, bound });
  };

  const unvisited = new Uint8Array(kernel.program.columnCount).fill(FREE);
  for (const part of components(kernel.program)) {
    let outcome = { chosen: project(part, chosen), bound: quickBound(part.program) };
    if (outcome.bound < costOf(part.program, outcome.chosen) && fitsTableau(part.program)) {
      outcome = solveExactly(part.program, outcome.chosen, {
        work: open.length === 0 && part.program.columnCount <= FIRST_COLUMNS ? FIRST_WORK : WORK_PER_COMPONENT,
        stop,
      });
    }
    for (const column of part.origin) unvisited[column] = IN;
    if (outcome.bound < costOf(part.program, outcome.chosen)) keepOpen(part, outcome.chosen, outcome.bound);
    else place(part, outcome.chosen, chosen);
    if (open.length >= MOST_OPEN_PARTS || stop()) break;
  }
  if (unvisited.includes(FREE)) {
    const lump = restrict(kernel.program, unvisited);
    keepOpen(lump, project(lump, chosen), quickBound(lump.program));
  }
  const settled = lift(kernel, chosen);
  return { settled, settledCost: costOf(program, settled), open };
}
