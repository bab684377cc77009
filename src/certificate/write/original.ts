/** The original program in a certificate: its text, its rows as facts, and the last step, back to its true costs. */
import { positionsOf } from "../../base/arrays.js";
import { itemsOf, lengthOf } from "../../base/lists.js";
import { digitsOf } from "../../model/costs.js";
import { modelComments } from "../../model/model-text.js";
import type { Problem } from "../../model/problem.js";
import type { Program } from "../../model/program.js";
import { forcingRows } from "../../model/provable.js";
import type { Graph } from "../../network/graph.js";
import type { Reason } from "../log/proof.js";
import { failure } from "./algebra.js";
import type { AsciiBuffer } from "./ascii-buffer.js";
import type { Surroundings } from "./scope.js";
import { lowerBoundOf, ratioText, upperBoundOf, type Fact, type ViprWriter, type Writing } from "./vipr-writer.js";

/** A set, its cost and a bound, in the digits of the exact costs. */
export interface Range {
  readonly chosen: Uint8Array;
  readonly exactCost: bigint;
  readonly exactBound: bigint;
}

export class Original implements Surroundings {
  readonly upper: Uint8Array;
  readonly constraintCount: number;
  private readonly graph: Graph;
  private readonly problem: Problem;
  private readonly program: Program;
  private readonly lower: Uint8Array;
  /** Rows that need nothing are left out, as in `export`. */
  private readonly rowIndex: Int32Array;
  private readonly ones: Float64Array;
  private readonly costs: readonly bigint[];
  private readonly denominator: bigint;

  constructor(graph: Graph, problem: Problem, program: Program) {
    const count = graph.vertexCount;
    const digits = digitsOf(problem.costs);
    this.graph = graph;
    this.problem = problem;
    this.program = program;
    this.lower = new Uint8Array(count);
    this.upper = new Uint8Array(count).fill(1);
    for (const vertex of problem.include) this.lower[vertex] = 1;
    for (const vertex of problem.exclude) this.upper[vertex] = 0;
    let next = 2 * count;
    this.rowIndex = program.demand.map((demand) => (demand > 0 ? next++ : -1));
    this.constraintCount = next;
    this.ones = new Float64Array(count).fill(1);
    this.costs = Array.from({ length: count }, (_, vertex) => digits(vertex));
    this.denominator = 10n ** BigInt(problem.costs?.places ?? 0);
  }

  original(column: number): number {
    return column;
  }

  *facts(rows: readonly Reason[]): Writing<Fact[]> {
    const { program, rowIndex, ones } = this;
    yield;
    return (rows as number[]).map((row) => {
      const columns = itemsOf(program.rows, row);
      return { columns, weights: ones.subarray(0, columns.length), least: program.demand[row], index: rowIndex[row] };
    });
  }

  /** Everything before the derivations. */
  *write(output: AsciiBuffer, { chosen, exactCost, exactBound }: Range, derivations: number): Writing {
    const { program, costs, denominator, lower, upper } = this;
    const count = program.columnCount;
    const list = function* (items: Iterable<number>, item: (value: number) => string): Writing {
      for (const value of items) yield void output.text(item(value));
    };
    for (const line of modelComments(this.graph, this.problem, "%")) yield void output.text(`${line}\n`);
    output.text(`VER 1.0\nVAR ${count}\n`);
    yield list(costs.keys(), (column) => ` x${column + 1}`);
    output.text(`\nINT ${count}\n`);
    yield list(costs.keys(), (column) => ` ${column}`);
    const costly = [...costs.keys()].filter((column) => costs[column] > 0n);
    output.text(`\nOBJ min\n${costly.length}`);
    yield list(costly, (column) => ` ${column} ${ratioText(costs[column], denominator)}`);
    output.text(`\nCON ${this.constraintCount} ${2 * count}\n`);
    yield list(costs.keys(), (at) => `l${at + 1} G ${lower[at]} 1 ${at} 1\nu${at + 1} L ${upper[at]} 1 ${at} 1\n`);
    for (let row = 0; row < count; row++) {
      if (program.demand[row] <= 0) continue;
      output.text(`r${row + 1} G ${program.demand[row]} ${lengthOf(program.rows, row)}`);
      for (const column of itemsOf(program.rows, row)) {
        output.number(column);
        output.number(1);
      }
      yield void output.text("\n");
    }
    const members = positionsOf(chosen);
    output.text(`RTP range ${ratioText(exactBound, denominator)} ${ratioText(exactCost, denominator)}\n`);
    output.text(`SOL 1\nchosen ${members.length}`);
    yield list(members, (column) => ` ${column} 1`);
    output.text(`\nDER ${derivations}\n`);
  }

  /** The objective is `unit` times what `proved` is about, plus the columns that are included or forced, or more. */
  conclude(writer: ViprWriter, proved: Fact, unit: bigint, { exactBound }: Range): void {
    const { program, lower, upper } = this;
    const left = [...this.costs];
    const cited: [number, bigint][] = [[proved.index, unit]];
    let sum = unit * BigInt(proved.least);
    for (let at = 0; at < proved.columns.length; at++) left[proved.columns[at]] -= unit * BigInt(proved.weights[at]);
    for (const row of forcingRows(program, (column) => upper[column] === 0)) {
      const columns = itemsOf(program.rows, row);
      const dual = columns.reduce((most, column) => (upper[column] && left[column] > most ? left[column] : most), 0n);
      if (dual === 0n) continue;
      cited.push([this.rowIndex[row], dual]);
      sum += dual * BigInt(program.demand[row]);
      for (const column of columns) left[column] -= dual;
    }
    left.forEach((rest, column) => {
      if (rest !== 0n) cited.push([rest > 0n ? lowerBoundOf(column) : upperBoundOf(column), rest]);
      if (rest > 0n ? lower[column] : upper[column]) sum += rest;
    });
    if (sum < exactBound) throw failure("the bound");
    writer.conclude(exactBound, cited, this.denominator);
  }
}
