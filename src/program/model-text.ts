/**
 * A program as LP or MPS text. Variable xN and row rN are vertex N, counted from 1; comments at the top give each
 * variable's label as a JSON string in plain ASCII, so that no label can be read as part of the model.
 */
import type { Graph } from "../graph/graph.js";
import { itemsOf } from "../support/lists.js";
import { vertexCost } from "./costs.js";
import { formulate } from "./formulate.js";
import { fractionText, type Problem } from "./problem.js";
import type { Program } from "./program.js";

export const MODEL_FORMATS = ["lp", "mps"] as const;
export type ModelFormat = (typeof MODEL_FORMATS)[number];

interface Model {
  readonly program: Program;
  readonly costs: readonly number[];
  /** The value that an included or excluded column is fixed at. */
  readonly fixed: ReadonlyMap<number, number>;
}

/** Some readers stop at 255 characters a line. */
const TERMS_PER_LINE = 6;
const LABEL_CHARACTERS_PER_LINE = 200;
const PIECE_CHARACTERS = 1 << 16;

/** The model's text, in pieces. */
export function modelText(graph: Graph, problem: Problem, format: ModelFormat): Iterable<string> {
  const model: Model = {
    program: formulate(graph, problem).whole,
    costs: Array.from({ length: graph.vertexCount }, (_, vertex) => vertexCost(problem, vertex)),
    fixed: new Map([
      ...problem.include.map((vertex) => [vertex, 1] as const),
      ...problem.exclude.map((vertex) => [vertex, 0] as const),
    ]),
  };
  return inPieces(
    comments(graph, problem, format === "lp" ? "\\" : "*"),
    format === "lp" ? lpLines(model) : mpsLines(model),
  );
}

function* inPieces(...parts: Iterable<string>[]): Generator<string> {
  let piece = "";
  for (const lines of parts) {
    for (const line of lines) {
      if ((piece += `${line}\n`).length < PIECE_CHARACTERS) continue;
      yield piece;
      piece = "";
    }
  }
  yield piece;
}

function* comments(graph: Graph, problem: Problem, mark: string): Generator<string> {
  const title =
    problem.kind === "mds"
      ? "dominating set"
      : `positive influence dominating set, threshold ${fractionText(problem.threshold)}`;
  yield `${mark} Minimum ${title}`;
  yield `${mark} Each variable's label follows, as a JSON string`;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const label = JSON.stringify(graph.labels.at(vertex)).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    for (let at = 0; at < label.length; at += LABEL_CHARACTERS_PER_LINE) {
      yield `${mark} x${vertex + 1} ${at === 0 ? "=" : "+"} ${label.slice(at, at + LABEL_CHARACTERS_PER_LINE)}`;
    }
  }
}

function* wrapped(head: string, terms: readonly string[], joint: string, tail = ""): Generator<string> {
  for (let at = 0; at < terms.length; at += TERMS_PER_LINE) {
    const line = terms.slice(at, at + TERMS_PER_LINE).join(joint);
    yield `${at === 0 ? head : `  ${joint}`}${line}${at + TERMS_PER_LINE >= terms.length ? tail : ""}`;
  }
}

function* lpLines({ program, costs, fixed }: Model): Generator<string> {
  const names = costs.map((_, column) => `x${column + 1}`);
  yield "Minimize";
  yield* wrapped(
    " cost: ",
    costs.map((cost, column) => (cost === 1 ? names[column] : `${cost} ${names[column]}`)),
    " + ",
  );
  yield "Subject To";
  for (let row = 0; row < program.rowCount; row++) {
    yield* wrapped(
      ` r${row + 1}: `,
      Array.from(itemsOf(program.rows, row), (column) => names[column]),
      " + ",
      ` >= ${program.demand[row]}`,
    );
  }
  for (const [column, value] of fixed) yield ` fix${column + 1}: ${names[column]} = ${value}`;
  yield "Binary";
  yield* wrapped(" ", names, " ");
  yield "End";
}

/** Fields sit in MPS's fixed columns while names have at most eight characters, and always have spaces between them. */
function card(kind: string, first: string, second = "", value: string | number = ""): string {
  return ` ${kind.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd();
}

function* mpsLines({ program, costs, fixed }: Model): Generator<string> {
  const marker = (word: string): string => card("", "MARKER", "'MARKER'", `${" ".repeat(15)}'${word}'`);
  yield* ["NAME          mpids", "ROWS", card("N", "cost")];
  for (let row = 0; row < program.rowCount; row++) if (program.demand[row] > 0) yield card("G", `r${row + 1}`);
  yield* ["COLUMNS", marker("INTORG")];
  for (let column = 0; column < program.columnCount; column++) {
    yield card("", `x${column + 1}`, "cost", costs[column]);
    for (const row of itemsOf(program.columns, column)) yield card("", `x${column + 1}`, `r${row + 1}`, 1);
  }
  yield* [marker("INTEND"), "RHS"];
  for (let row = 0; row < program.rowCount; row++)
    if (program.demand[row] > 0) yield card("", "rhs", `r${row + 1}`, program.demand[row]);
  yield "BOUNDS";
  for (let column = 0; column < program.columnCount; column++) {
    yield card(fixed.has(column) ? "FX" : "UP", "bound", `x${column + 1}`, fixed.get(column) ?? 1);
  }
  yield "ENDATA";
}
