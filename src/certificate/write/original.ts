/** The original program in a certificate: its text, its rows as facts, and the last step, back to its true costs. */
import { positionsOf } from "../../base/arrays.js";
import { itemsOf } from "../../base/lists.js";
import { digitsOf, exactBudget } from "../../model/costs.js";
import type { Formulation } from "../../model/formulate.js";
import { modelComments } from "../../model/model-text.js";
import { Penalties } from "../../model/penalties.js";
import type { Budget, Problem } from "../../model/problem.js";
import { excusedBy, excusesOf, type Knapsack } from "../../model/program.js";
import { forcedExcuses, forcingRows } from "../../model/provable.js";
import type { Graph } from "../../network/graph.js";
import type { Reason } from "../log/proof.js";
import { failure, sideOf, type Algebra } from "./algebra.js";
import type { AsciiBuffer } from "./ascii-buffer.js";
import type { Surroundings } from "./scope.js";
import { lowerBoundOf, ratioText, upperBoundOf, type ExactMultiples, type Fact, type Writing } from "./vipr-writer.js";

/**
 * A set by vertex, its cost and a bound, in the digits of the exact costs. Under a budget, those count who is missed.
 */
export interface Range {
  readonly chosen: Uint8Array;
  readonly exactCost: bigint;
  readonly exactBound: bigint;
}

export class Original {
  readonly upper: Uint8Array;
  readonly constraintCount: number;
  private readonly graph: Graph;
  private readonly problem: Problem;
  private readonly formulation: Formulation;
  private readonly lower: Uint8Array;
  /** Rows that need nothing are left out, as in `export`. The budget comes after the rest. */
  private readonly rowIndex: Int32Array;
  private readonly ones: Float64Array;
  /** Each vertex's cost, over a denominator. */
  private readonly costs: readonly bigint[];
  private readonly denominator: bigint;
  /** The same for the objective, by column. */
  private readonly objective: {
    readonly costs: readonly bigint[];
    readonly denominator: bigint;
    readonly unit: bigint;
  };

  constructor(graph: Graph, problem: Problem, formulation: Formulation) {
    const { columnCount, demand, budget, cost } = formulation.whole;
    const digits = digitsOf(problem.costs);
    this.graph = graph;
    this.problem = problem;
    this.formulation = formulation;
    this.lower = new Uint8Array(columnCount);
    this.upper = new Uint8Array(columnCount).fill(1);
    for (const vertex of problem.include) this.lower[vertex] = 1;
    for (const vertex of problem.exclude) this.upper[vertex] = 0;
    let next = 2 * columnCount;
    this.rowIndex = demand.map((wanted) => (wanted > 0 ? next++ : -1));
    this.constraintCount = next + (budget ? 1 : 0);
    this.ones = new Float64Array(columnCount).fill(1);
    this.costs = Array.from({ length: graph.vertexCount }, (_, vertex) => digits(vertex));
    this.denominator = 10n ** BigInt(problem.costs?.places ?? 0);
    this.objective = budget
      ? { costs: Array.from(cost, BigInt), denominator: 1n, unit: 1n }
      : { costs: this.costs, denominator: this.denominator, unit: formulation.scale.unit };
  }

  /** What a lemma about the whole program rests on, in one pass of the writer. */
  surroundings(algebra: Algebra): Surroundings {
    const factOf = (reason: Reason): Fact =>
      reason === "budget" ? this.budgetFact(algebra) : this.rowFact(reason as number);
    return {
      original: (column) => column,
      *facts(reasons) {
        yield;
        return reasons.map(factOf);
      },
    };
  }

  /** Everything before the derivations. */
  *write(output: AsciiBuffer, { chosen, exactCost, exactBound }: Range, derivations: number): Writing {
    const { graph, problem, lower, upper } = this;
    const { whole } = this.formulation;
    const { costs, denominator } = this.objective;
    const count = whole.columnCount;
    const list = function* (items: Iterable<number>, item: (value: number) => string): Writing {
      for (const value of items) yield void output.text(item(value));
    };
    const sum = (values: readonly bigint[], over: bigint): Writing => {
      const columns = [...values.keys()].filter((column) => values[column] > 0n);
      output.text(`${columns.length}`);
      return list(columns, (column) => ` ${column} ${ratioText(values[column], over)}`);
    };
    for (const line of modelComments(graph, problem, "%")) yield void output.text(`${line}\n`);
    output.text(`VER 1.0\nVAR ${count}\n`);
    const nameOf = (column: number): string =>
      column < graph.vertexCount ? `x${column + 1}` : `m${excusedBy(whole, column)[0] + 1}`;
    yield list(costs.keys(), (column) => ` ${nameOf(column)}`);
    output.text(`\nINT ${count}\n`);
    yield list(costs.keys(), (column) => ` ${column}`);
    output.text("\nOBJ min\n");
    yield sum(costs, denominator);
    output.text(`\nCON ${this.constraintCount} ${2 * count}\n`);
    yield list(costs.keys(), (at) => `l${at + 1} G ${lower[at]} 1 ${at} 1\nu${at + 1} L ${upper[at]} 1 ${at} 1\n`);
    for (let row = 0; row < whole.rowCount; row++) {
      if (whole.demand[row] <= 0) continue;
      const { columns, weights, least } = this.rowFact(row);
      output.text(
        `${row < graph.vertexCount ? `r${row + 1}` : `q${row + 1 - graph.vertexCount}`} G ${least} ${columns.length}`,
      );
      for (let at = 0; at < columns.length; at++) {
        output.number(columns[at]);
        output.number(weights[at]);
      }
      yield void output.text("\n");
    }
    if (whole.budget) {
      output.text(`budget L ${ratioText(this.budgetDigits, this.denominator)} `);
      yield sum(this.costs, this.denominator);
      output.text("\n");
    }
    const padded = new Uint8Array(count);
    padded.set(chosen);
    const members = positionsOf(whole.budget ? new Penalties(whole).complete(padded) : chosen);
    output.text(`RTP range ${ratioText(exactBound, denominator)} ${ratioText(exactCost, denominator)}\n`);
    output.text(`SOL 1\nchosen ${members.length}`);
    yield list(members, (column) => ` ${column} 1`);
    output.text(`\nDER ${derivations}\n`);
  }

  /** The objective is a multiple of what `proved` is about, plus the columns that are included or forced, or more. */
  conclude(algebra: Algebra, proved: Fact, { exactBound }: Range): void {
    const { costs, denominator, unit } = this.objective;
    const left = [...costs];
    for (let at = 0; at < proved.columns.length; at++) left[proved.columns[at]] -= unit * BigInt(proved.weights[at]);
    const cited: ExactMultiples = [[proved.index, unit]];
    if (unit * BigInt(proved.least) + this.leastOf(algebra, left, cited) < exactBound) throw failure("the bound");
    algebra.writer.conclude(exactBound, cited, denominator);
  }

  private get budgetDigits(): bigint {
    return exactBudget(this.graph.vertexCount, this.problem.budget as Budget, this.problem.costs).digits;
  }

  private rowFact(row: number): Fact {
    const { whole } = this.formulation;
    const [own, excuses, least, index] = [
      itemsOf(whole.rows, row),
      excusesOf(whole, row),
      whole.demand[row],
      this.rowIndex[row],
    ];
    if (excuses.length === 0) return { columns: own, weights: this.ones.subarray(0, own.length), least, index };
    const columns = [...own, ...excuses];
    return { columns, weights: columns.map((_, at) => (at < own.length ? 1 : least)), least, index };
  }

  /** The budget as the solver had it: in whole units, and less what the decided columns take. */
  private budgetFact(algebra: Algebra): Fact {
    const { rest, scale } = this.formulation;
    const { weights, most } = rest.program.budget as Knapsack;
    const side = sideOf(rest.origin, (at) => -weights[at]);
    if (weights.reduce((sum, weight) => sum + weight, 0) <= most) return algebra.infer(side, [], 1, -most);
    const left = [...this.costs];
    weights.forEach((weight, at) => weight > 0 && (left[rest.origin[at]] -= scale.unit * BigInt(weight)));
    const cited: ExactMultiples = [[this.constraintCount - 1, -this.denominator]];
    if ((this.budgetDigits - this.leastOf(algebra, left, cited)) / scale.unit > most) throw failure("the budget");
    return { ...side, least: -most, index: algebra.writer.deriveExactly(side, -most, cited, scale.unit) };
  }

  /**
   * The least that the columns can add up to at these multiples, by their bounds and the rows that force them. It cites
   * why.
   */
  private leastOf(algebra: Algebra, left: bigint[], cited: ExactMultiples): bigint {
    const { lower, upper } = this;
    const { whole } = this.formulation;
    const isExcluded = (column: number): boolean => upper[column] === 0;
    let sum = 0n;
    const lean = ({ columns, weights, least, index }: Fact): void => {
      const dual = Array.from(columns).reduce(
        (most, column) => (upper[column] && left[column] > most ? left[column] : most),
        0n,
      );
      if (dual === 0n) return;
      cited.push([index, dual]);
      sum += dual * BigInt(least);
      for (let at = 0; at < columns.length; at++)
        left[columns[at]] = (left[columns[at]] ?? 0n) - dual * BigInt(weights[at]);
    };
    for (const row of forcingRows(whole, isExcluded)) lean(this.rowFact(row));
    for (const { row, excuse } of forcedExcuses(whole, isExcluded))
      if (left[excuse] > 0n)
        lean(algebra.infer({ columns: [excuse], weights: [1] }, [[this.rowFact(row), 1]], whole.demand[row], 1));
    left.forEach((rest, column) => {
      if (rest !== 0n) cited.push([rest > 0n ? lowerBoundOf(column) : upperBoundOf(column), rest]);
      if (rest > 0n ? lower[column] : upper[column]) sum += rest;
    });
    return sum;
  }
}
