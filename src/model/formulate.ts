/** From a graph and a problem to a covering program. `models/` gives the mathematics. */
import { sequence, sharedInts } from "../base/arrays.js";
import { toNumber, type Decimal } from "../base/decimal.js";
import { InfeasibleError } from "../base/errors.js";
import { itemsOf, lengthOf, ListsBuilder, type Lists } from "../base/lists.js";
import { vertexWord, verticesWord } from "../base/voice.js";
import { counted, grouped, quoted } from "../base/words.js";
import type { Graph } from "../network/graph.js";
import { attendanceProgram } from "./attendance.js";
import { digitsOf, exactBudget, scaleCosts, type CostScale, type Digits, type Searched } from "./costs.js";
import { decideDearColumns } from "./dear-columns.js";
import { EXPECTED_TOLERANCE, type Fraction, type Problem } from "./problem.js";
import { entryCount, isCover, needsOf, type Cover, type Program } from "./program.js";
import { provableCosts, provableWeights } from "./provable.js";
import { exemptProgram, reachProgram } from "./questions.js";
import { withQuotas } from "./quotas.js";
import { FREE, IN, OUT, restrict, restrictTo, type Restriction } from "./restrict.js";

export interface Formulation {
  /** Row v and column v are vertex v, and nothing is excused. */
  readonly neighbourhoods: Cover;
  /**
   * The question itself. It begins with those columns and, but for attendance, with those rows; the quotas come last.
   * Under a budget, it minimises what is missed.
   */
  readonly whole: Program;
  /** What is left once vertices are included and excluded, by the user or for their cost. It is what is solved. */
  readonly rest: Restriction;
  readonly scale: CostScale;
  readonly objective: Objective;
}

/** The cost of `whole` in the user's terms, exactly: the total cost or, under a budget, how many are missed. */
export interface Objective {
  readonly places: number;
  digitsOf(units: number): bigint;
  /** Rounded down. */
  unitsIn(digits: bigint): number;
  /** Only under a budget: how many are reached at that cost. */
  reached(units: number): number;
  /** A set is as good as optimal within so many units of the bound. */
  readonly tolerance: number;
}

const NAMED_IN_MESSAGE = 20;
const MOST_COPIED = 10_000_000;

/**
 * Throws `InfeasibleError` if there is no valid set. If it must be `provable`, it decides only what a certificate can
 * derive.
 */
export function formulate(graph: Graph, problem: Problem, provable = false): Formulation {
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
  let searched: Searched | undefined;
  if (budget) {
    // What a quota forces is spent beforehand, so that a certificate has one budget to cite.
    for (const { members, atLeast } of problem.quotas ?? []) {
      const open = members.filter((vertex) => state[vertex] !== OUT);
      if (open.length === atLeast) for (const vertex of open) state[vertex] = IN;
    }
    const left = budgetLeft(budget, digits, state);
    if (provable) searched = provableWeights(count, digits, left);
    else
      for (let vertex = 0; vertex < count; vertex++)
        if (state[vertex] === FREE && digits(vertex) > left) state[vertex] = OUT;
  } else {
    if (problem.exclude.length > 0 || problem.needs) settleShort(graph, problem, shape, state);
    const cover = costs && !problem.exempt ? withQuotas(shape, problem.quotas) : undefined;
    if (costs && provable) searched = provableCosts(cover, digits, state);
    else if (cover) decideDearColumns(cover, digits, state);
  }

  const scale = scaleCosts(count, costs, state, searched);
  const neighbourhoods = { ...shape, cost: scale.units };
  const { program, objective } = budget
    ? reaching(neighbourhoods, problem, scale.unitsIn(budget.digits))
    : covering(neighbourhoods, problem, scale);
  const whole = withQuotas(program, problem.quotas);
  return { neighbourhoods, whole, rest: restOf(whole, state, provable), scale, objective };
}

type Question = { program: Program; objective: Objective };

function covering(neighbourhoods: Cover, { exempt, costs }: Problem, scale: CostScale): Question {
  return {
    program: exempt ? exemptProgram(neighbourhoods) : neighbourhoods,
    objective: {
      places: costs?.places ?? 0,
      digitsOf: (units) => scale.digitsOf(units),
      unitsIn: (digits) => scale.unitsIn(digits),
      reached: () => NaN,
      tolerance: 0,
    },
  };
}

function reaching(neighbourhoods: Cover, problem: Problem, budget: number): Question {
  const needing = neighbourhoods.demand.reduce((count, need) => count + Number(need > 0), 0);
  const sure = !problem.attendance || problem.attendance.denominator === 1n;
  const {
    program,
    reaching: { places, most },
  } = sure
    ? { program: reachProgram(neighbourhoods, problem, budget), reaching: { places: 0, most: needing } }
    : attendanceProgram(neighbourhoods, problem, budget, affordable(neighbourhoods.cost, budget));
  const unreachable = needing * 10 ** places - most;
  return {
    program,
    objective: {
      places,
      digitsOf: (units) => BigInt(unreachable + units),
      unitsIn: (digits) => Number(digits) - unreachable,
      reached: (units) => (most - units) / 10 ** places,
      tolerance: Math.floor(0.5 * EXPECTED_TOLERANCE * 10 ** places),
    },
  };
}

/** How many of the lightest fit. */
function affordable(weights: Float64Array, budget: number): number {
  const first = weights.toSorted().findIndex((weight) => (budget -= weight) < 0);
  return first < 0 ? weights.length : first;
}

/** `decided` is by vertex. */
function restOf(whole: Program, decided: Uint8Array, provable: boolean): Restriction {
  const { columnCount } = whole;
  // Restricting also makes the excuses of rows that need one column into columns. On a large program that takes too long.
  const standsAsItIs = isCover(whole) || (!provable && entryCount(whole) > MOST_COPIED);
  if (standsAsItIs && !decided.includes(IN) && !decided.includes(OUT))
    return { program: whole, origin: sequence(columnCount), fixed: new Uint8Array(columnCount), fixedCost: 0 };
  const state = new Uint8Array(columnCount).fill(FREE);
  state.set(decided);
  return restrict(whole, state);
}

/** The rest's rows and columns without any excuse. The rest itself has made some of those ordinary columns. */
export function unexcusedRest({ whole, rest }: Formulation): Cover {
  const cover = { ...whole, excuses: undefined, budget: undefined };
  if (rest.origin.length === whole.columnCount) return cover;
  const state = rest.fixed.slice();
  for (const column of rest.origin) state[column] = FREE;
  return restrictTo(cover, state, needsOf(whole, rest.fixed)).program;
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

/** What ${inWords(`the included vertices`, `those who are kept`)} leave of the budget. *`/** What the included vertices leave of the budget. *`/** What the included vertices leave of the budget. */
function budgetLeft(budget: Decimal, costOf: Digits, state: Uint8Array): bigint {
  const spent = state.reduce((sum, decided, vertex) => (decided === IN ? sum + costOf(vertex) : sum), 0n);
  if (spent > budget.digits) {
    const [cost, most] = [spent, budget.digits].map((digits) => grouped(toNumber({ ...budget, digits })));
    throw new InfeasibleError(`no valid set exists: the included vertices cost ${cost}, and the budget is ${most}`, []);
  }
  return budget.digits - spent;
}

function withThemselves(neighbours: Lists): Lists {
  const vertexCount = neighbours.start.length - 1;
  const closed = new ListsBuilder(vertexCount, neighbours.items.length + vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    closed.copy(neighbours, vertex);
    closed.push(vertex);
    closed.close();
  }
  return closed.lists;
}

/** A vertex with too few neighbours that may be chosen leaves no valid set, unless it is chosen and so exempt. */
function settleShort(graph: Graph, problem: Problem, whole: Omit<Cover, "cost">, state: Uint8Array): void {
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
  const head = `no valid set exists: the ${causes} leave ${counted(uncoverable.length, vertexWord(), verticesWord())} that cannot be covered`;
  throw new InfeasibleError([head, ...lines].join("\n"), uncoverable);
}
