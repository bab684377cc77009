/** From a graph and a problem to a covering program. `models/` gives the mathematics. */
import type { Graph } from "../graph/graph.js";
import { sharedInts, sortRange } from "../support/arrays.js";
import { InfeasibleError } from "../support/errors.js";
import { itemsOf, lengthOf, type Lists } from "../support/lists.js";
import { counted, grouped, quoted } from "../support/words.js";
import { exactCosts, scaleCosts, type CostScale } from "./costs.js";
import { decideDearColumns } from "./dear-columns.js";
import type { Fraction, Problem } from "./problem.js";
import type { Program } from "./program.js";
import { FREE, IN, OUT, restrict, type Restriction } from "./restrict.js";

export interface Formulation {
  /** Row v and column v are vertex v. */
  readonly whole: Program;
  /** What is left once vertices are included and excluded, by the user or for their cost; `undefined` if none are. */
  readonly rest?: Restriction;
  readonly scale: CostScale;
}

const NAMED_IN_MESSAGE = 20;

/** Throws `InfeasibleError` if the exclusions leave no valid set. */
export function formulate(graph: Graph, problem: Problem): Formulation {
  const count = graph.vertexCount;
  const costs = exactCosts(count, problem);
  // The matrix is symmetric, so one copy serves as both its rows and its columns.
  const rows = problem.kind === "mds" ? closedNeighbourhoods(graph) : graph.neighbours;
  const demand = problem.kind === "mds" ? sharedInts(count).fill(1) : demands(graph, problem.threshold);
  const shape = { rowCount: count, columnCount: count, rows, columns: rows, demand };
  const state = new Uint8Array(count).fill(FREE);
  for (const vertex of problem.include) state[vertex] = IN;
  for (const vertex of problem.exclude) state[vertex] = OUT;
  if (problem.exclude.length > 0) checkFeasible(graph, problem, shape, state);
  if (costs) decideDearColumns(shape, costs.digits, state);
  const scale = scaleCosts(count, costs, state);
  const whole = { ...shape, cost: scale.units };
  return { whole, rest: state.includes(IN) || state.includes(OUT) ? restrict(whole, state) : undefined, scale };
}

function demands({ vertexCount, neighbours }: Graph, { numerator, denominator }: Fraction): Int32Array {
  const demand = sharedInts(vertexCount);
  const byDegree = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const degree = lengthOf(neighbours, vertex);
    if (degree > 0)
      demand[vertex] = byDegree[degree] ||= Number((BigInt(degree) * numerator + denominator - 1n) / denominator);
  }
  return demand;
}

function closedNeighbourhoods({ vertexCount, neighbours }: Graph): Lists {
  const start = sharedInts(vertexCount + 1);
  const items = sharedInts(neighbours.items.length + vertexCount);
  for (let vertex = 0, written = 0; vertex < vertexCount; vertex++) {
    for (let at = neighbours.start[vertex]; at < neighbours.start[vertex + 1]; at++)
      items[written++] = neighbours.items[at];
    items[written++] = vertex;
    sortRange(items, start[vertex], (start[vertex + 1] = written));
  }
  return { start, items };
}

function checkFeasible(graph: Graph, problem: Problem, whole: Omit<Program, "cost">, state: Uint8Array): void {
  const uncoverable: InfeasibleError["uncoverable"][number][] = [];
  const lines: string[] = [];
  for (let row = 0; row < whole.rowCount; row++) {
    const members = itemsOf(whole.rows, row);
    const available = members.reduce((sum, column) => sum + (state[column] === OUT ? 0 : 1), 0);
    const needs = whole.demand[row];
    if (available >= needs) continue;
    const vertex = graph.labels.at(row);
    if (uncoverable.push({ vertex, needs, available }) > NAMED_IN_MESSAGE) continue;
    const excluded = [...members.filter((column) => state[column] === OUT)];
    const names = excluded.slice(0, 5).map((column) => quoted(graph.labels.at(column)));
    const why =
      problem.kind === "mds"
        ? "needs itself or a neighbour, and all are excluded"
        : `needs ${needs} of its ${counted(members.length, "neighbour")}, and only ${available} may be chosen; excluded`;
    lines.push(`  ${quoted(vertex)} ${why}: ${names.join(", ")}${excluded.length > names.length ? ", …" : ""}`);
  }
  if (uncoverable.length === 0) return;
  if (uncoverable.length > lines.length) lines.push(`  and ${grouped(uncoverable.length - lines.length)} more`);
  const head = `no valid set exists: the exclusions leave ${counted(uncoverable.length, "vertex", "vertices")} that cannot be covered`;
  throw new InfeasibleError([head, ...lines].join("\n"), uncoverable);
}
