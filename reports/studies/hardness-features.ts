/** What can be measured on a network before it is solved. */
import { loadNetwork, Warnings } from "../../dist/api/inputs.js";
import { itemsOf, lengthOf, type Lists } from "../../dist/base/lists.js";
import { resetWork, workDone } from "../../dist/base/work.js";
import { formulate } from "../../dist/model/formulate.js";
import { PLAIN } from "../../dist/model/problem.js";
import { sizeOf } from "../../dist/model/program.js";
import { iga } from "../../dist/solver/heuristics/greedy/iga.js";
import { fractionalCount, solvePlainLp } from "../../dist/solver/lp/solve-lp.js";
import { presolve } from "../../dist/solver/presolve/presolve.js";
import { mean } from "./study.js";

export interface Features {
  readonly vertices: number;
  readonly meanDegree: number;
  /** Shares of the vertices that have neighbours. */
  readonly leaves: number;
  readonly odd: number;
  /** The share of the paths of two edges that are closed. */
  readonly clustering: number;
  /** The columns that presolve leaves, and those of them that the LP leaves fractional. */
  readonly kernel: number;
  readonly fractional: number;
  readonly greedy: number;
}

const LP_UNITS = 4;

export async function featuresOf(path: string): Promise<Features> {
  const graph = await loadNetwork(path, {}, new Warnings({}));
  const { neighbourhoods } = formulate(graph, PLAIN);
  const degrees = Array.from({ length: graph.vertexCount }, (_, vertex) => lengthOf(graph.neighbours, vertex));
  const tied = degrees.filter((degree) => degree > 0);
  const shareOf = (counts: (degree: number) => boolean): number => tied.filter(counts).length / tied.length;
  const { program } = presolve(neighbourhoods);
  resetWork();
  const { x } = solvePlainLp(program, { stop: () => workDone() > LP_UNITS, enough: Infinity });
  return {
    vertices: tied.length,
    meanDegree: mean(tied),
    leaves: shareOf((degree) => degree === 1),
    odd: shareOf((degree) => degree % 2 === 1),
    clustering: (3 * triangles(graph.neighbours, degrees)) / tied.reduce((sum, at) => sum + (at * (at - 1)) / 2, 0),
    kernel: program.columnCount,
    fractional: fractionalCount({ x }),
    greedy: sizeOf(iga(neighbourhoods, true)),
  };
}

/** Each is found once, from its vertex of least degree. */
function triangles(neighbours: Lists, degrees: readonly number[]): number {
  const later = degrees.map((degree, vertex) =>
    itemsOf(neighbours, vertex).filter((other) => (degrees[other] - degree || other - vertex) > 0),
  );
  const marks = new Int32Array(degrees.length).fill(-1);
  let count = 0;
  later.forEach((others, vertex) => {
    for (const other of others) marks[other] = vertex;
    for (const other of others) for (const third of later[other]) count += Number(marks[third] === vertex);
  });
  return count;
}
