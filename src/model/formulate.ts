/** From a graph and a problem to a covering program. `models/` gives the mathematics. */
import { sharedInts, sortRange } from "../base/arrays.js";
import { toNumber, type Decimal } from "../base/decimal.js";
import { InfeasibleError } from "../base/errors.js";
import { itemsOf, lengthOf, type Lists } from "../base/lists.js";
import { counted, grouped, quoted } from "../base/words.js";
import type { Graph } from "../network/graph.js";
import { digitsOf, exactBudget, scaleCosts, type CostScale, type Digits } from "./costs.js";
import { decideDearColumns } from "./dear-columns.js";
import type { Fraction, Problem } from "./problem.js";
import type { Program } from "./program.js";
import { capDearColumns } from "./provable.js";
import { FREE, IN, OUT, restrict, type Restriction } from "./restrict.js";
import { waivableOf, type WaivableRest } from "./waivable.js";

export interface Formulation {
  /** Row v and column v are vertex v. */
  readonly whole: Program;
  /** What is left once vertices are included and excluded, by the user or for their cost; `undefined` if none are. */
  readonly rest?: Restriction;
  /** In its place, where the chosen are exempt or there is a budget. */
  readonly waivable?: WaivableRest;
  readonly scale: CostScale;
}

const NAMED_IN_MESSAGE = 20;

/**
 * Throws `InfeasibleError` if there is no valid set. With `provedUnits`, it decides only what a certificate can derive,
 * and the costs add up to no more than that.
 */
export function formulate(graph: Graph, problem: Problem, provedUnits?: number): Formulation {
  const count = graph.vertexCount;
  const { costs } = problem;
  const digits = digitsOf(costs);
  const closed = problem.kind === "mds";
  const rows = closed ? withThemselves(graph.neighbours) : graph.neighbours;
  // Without a direction the matrix is symmetric, so one copy serves as both its rows and its columns.
  const columns = !graph.audience ? rows : closed ? withThemselves(graph.audience) : graph.audience;
  const demand = closed ? sharedInts(count).fill(1) : demands(graph, problem);
  const shape = { rowCount: count, columnCount: count, rows, columns, demand };
  const state = new Uint8Array(count).fill(FREE);
  for (const vertex of problem.include) state[vertex] = IN;
  for (const vertex of problem.exclude) state[vertex] = OUT;
  const budget = problem.budget && exactBudget(count, problem.budget, costs);
  if (budget) leaveOutDear(budget, digits, state);
  else if (problem.exclude.length > 0 || problem.needs) settleShort(graph, problem, shape, state);
  const waives = problem.exempt || budget;
  const proved = costs && provedUnits ? { digits: capDearColumns(shape, digits, state), most: provedUnits } : undefined;
  if (costs && !waives && !proved) decideDearColumns(shape, digits, state);
  const scale = scaleCosts(count, costs, state, proved);
  const whole = { ...shape, cost: scale.units };
  if (waives)
    return {
      whole,
      scale,
      waivable: waivableOf(whole, state, problem.exempt ?? false, budget && scale.unitsIn(budget.digits)),
    };
  return { whole, rest: state.includes(IN) || state.includes(OUT) ? restrict(whole, state) : undefined, scale };
}

function demands({ vertexCount, neighbours }: Graph, { threshold, needs }: Problem): Int32Array {
  const demand = sharedInts(vertexCount);
  const byDegree = new Int32Array(vertexCount);
  const shareOf = (degree: number, { numerator, denominator }: Fraction): number =>
    Number((BigInt(degree) * numerator + denominator - 1n) / denominator);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const degree = lengthOf(neighbours, vertex);
    const own = needs?.[vertex];
    if (own !== undefined) demand[vertex] = typeof own === "number" ? own : shareOf(degree, own);
    else if (degree > 0) demand[vertex] = byDegree[degree] ||= shareOf(degree, threshold);
  }
  return demand;
}

/** Excludes the vertices that the budget cannot pay for beside the included ones. */
function leaveOutDear(budget: Decimal, costOf: Digits, state: Uint8Array): void {
  const spent = state.reduce((sum, decided, vertex) => (decided === IN ? sum + costOf(vertex) : sum), 0n);
  if (spent > budget.digits) {
    const [cost, most] = [spent, budget.digits].map((digits) => grouped(toNumber({ ...budget, digits })));
    throw new InfeasibleError(`no valid set exists: the included vertices cost ${cost}, and the budget is ${most}`, []);
  }
  const left = budget.digits - spent;
  for (let vertex = 0; vertex < state.length; vertex++)
    if (state[vertex] === FREE && costOf(vertex) > left) state[vertex] = OUT;
}

function withThemselves(neighbours: Lists): Lists {
  const vertexCount = neighbours.start.length - 1;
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

/** A vertex with too few neighbours that may be chosen leaves no valid set, unless it is chosen and so exempt. */
function settleShort(graph: Graph, problem: Problem, whole: Omit<Program, "cost">, state: Uint8Array): void {
  const uncoverable: InfeasibleError["uncoverable"][number][] = [];
  const lines: string[] = [];
  for (let row = 0; row < whole.rowCount; row++) {
    const members = itemsOf(whole.rows, row);
    const available = members.reduce((sum, column) => sum + (state[column] === OUT ? 0 : 1), 0);
    const needs = whole.demand[row];
    if (available >= needs) continue;
    if (problem.exempt && state[row] !== OUT) {
      state[row] = IN;
      continue;
    }
    const vertex = graph.labels.at(row);
    if (uncoverable.push({ vertex, needs, available }) > NAMED_IN_MESSAGE) continue;
    const excluded = [...members.filter((column) => state[column] === OUT)];
    const names = excluded.slice(0, 5).map((column) => quoted(graph.labels.at(column)));
    const barred = `${names.join(", ")}${excluded.length > names.length ? ", …" : ""}`;
    const why =
      problem.kind === "mds"
        ? `needs itself or a neighbour, and all are excluded: ${barred}`
        : needs > members.length
          ? `needs ${counted(needs, "chosen neighbour")}, and has only ${members.length} in all`
          : `needs ${needs} of its ${counted(members.length, "neighbour")}, and only ${available} may be chosen; excluded: ${barred}`;
    lines.push(`  ${quoted(vertex)} ${why}${problem.exempt ? "; it is excluded itself" : ""}`);
  }
  if (uncoverable.length === 0) return;
  if (uncoverable.length > lines.length) lines.push(`  and ${grouped(uncoverable.length - lines.length)} more`);
  const causes = !problem.needs ? "exclusions" : problem.exclude.length > 0 ? "needs and exclusions" : "needs";
  const head = `no valid set exists: the ${causes} leave ${counted(uncoverable.length, "vertex", "vertices")} that cannot be covered`;
  throw new InfeasibleError([head, ...lines].join("\n"), uncoverable);
}
