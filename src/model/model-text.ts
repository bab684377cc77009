/**
 * A program as LP, MPS or OPB text. Variable xN and row rN are vertex N, counted from 1; comments at the top give each
 * variable's label as a JSON string in plain ASCII, so that no label can be read as part of the model. Under a budget,
 * zN says that vertex N is reached; OPB names every variable x, so there those follow the vertices' own.
 */
import { toNumber } from "../base/decimal.js";
import { itemsOf } from "../base/lists.js";
import { inPieces } from "../base/words.js";
import type { Graph } from "../network/graph.js";
import { digitsOf, exactBudget, vertexCost } from "./costs.js";
import { formulate } from "./formulate.js";
import { fractionText, type Problem, type Quota } from "./problem.js";
import type { Cover } from "./program.js";
import { quotasByVertex } from "./quotas.js";

export const MODEL_FORMATS = ["lp", "mps", "opb"] as const;
export type ModelFormat = (typeof MODEL_FORMATS)[number];

interface Model {
  readonly program: Cover;
  readonly costs: readonly number[];
  /** The value that an included or excluded column is fixed at. */
  readonly fixed: ReadonlyMap<number, number>;
  readonly exempt: boolean;
  readonly budget?: number;
  /** The rows that need anything. */
  readonly needing: readonly number[];
  readonly quotas: readonly Quota[];
}

/** Some readers stop at 255 characters a line. */
const TERMS_PER_LINE = 6;
const LABEL_CHARACTERS_PER_LINE = 200;
/** A number in fixed MPS has at most this many characters. */
const MPS_NUMBER = 12;
/** The letters of the columns and rows that carry the rest of a longer cost. Two are enough for any float. */
const CARRIERS = [
  { column: "s", row: "e" },
  { column: "t", row: "f" },
];

/** The model's text, in pieces. */
export function modelText(graph: Graph, problem: Problem, format: ModelFormat): Iterable<string> {
  const { neighbourhoods: program } = formulate(graph, problem);
  const count = graph.vertexCount;
  const model: Model = {
    program,
    exempt: problem.exempt ?? false,
    budget: problem.budget && toNumber(exactBudget(count, problem.budget, problem.costs)),
    needing: [...program.demand.keys()].filter((row) => program.demand[row] > 0),
    quotas: problem.quotas ?? [],
    costs: Array.from({ length: graph.vertexCount }, (_, vertex) => vertexCost(problem, vertex)),
    fixed: new Map([
      ...problem.include.map((vertex) => [vertex, 1] as const),
      ...problem.exclude.map((vertex) => [vertex, 0] as const),
    ]),
  };
  if (format === "opb") {
    const [head, ...lines] = opbLines(model, problem);
    return inPieces([head], modelComments(graph, problem, "*"), lines);
  }
  return inPieces(
    modelComments(graph, problem, format === "lp" ? "\\" : "*"),
    format === "lp" ? lpLines(model) : mpsLines(model),
  );
}

/** The lines at the top, each of which starts with `mark`. */
export function* modelComments(graph: Graph, problem: Problem, mark: string): Generator<string> {
  const title =
    problem.kind === "mds"
      ? "dominating set"
      : `positive influence dominating set, threshold ${fractionText(problem.threshold)}`;
  const terms = [
    problem.needs && "own needs for some",
    problem.direction && `direction ${problem.direction}`,
    problem.exempt && "chosen vertices exempt",
  ].flatMap((term) => (term ? `, ${term}` : []));
  yield `${mark} ${problem.budget ? "Most vertices reached within a budget:" : "Minimum"} ${title}${terms.join("")}`;
  if (problem.budget && mark === "%")
    yield "% The objective is the number missed: mN says that vertex N is not reached";
  if (problem.budget && mark === "*")
    yield "* The objective is minus the number reached, as this format always minimises";
  // A certificate is for publishing, so one about the people on a roll names neither them nor their groups.
  if (mark === "%" && graph.roll) return;
  for (const [at, { column, value }] of (problem.quotas ?? []).entries())
    yield* commented(`${mark} q${at + 1}`, `${column}: ${value}`);
  yield `${mark} Each variable's label follows, as a JSON string`;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++)
    yield* commented(`${mark} x${vertex + 1}`, graph.labels.at(vertex));
}

function* commented(head: string, text: string): Generator<string> {
  const label = JSON.stringify(text).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  for (let at = 0; at < label.length; at += LABEL_CHARACTERS_PER_LINE)
    yield `${head} ${at === 0 ? "=" : "+"} ${label.slice(at, at + LABEL_CHARACTERS_PER_LINE)}`;
}

function* wrapped(head: string, terms: readonly string[], joint: string, tail = ""): Generator<string> {
  for (let at = 0; at < terms.length; at += TERMS_PER_LINE) {
    const line = terms.slice(at, at + TERMS_PER_LINE).join(joint);
    yield `${at === 0 ? head : `  ${joint}`}${line}${at + TERMS_PER_LINE >= terms.length ? tail : ""}`;
  }
}

function* lpLines({ program, costs: given, fixed, exempt, budget, needing, quotas }: Model): Generator<string> {
  // Some readers refuse a model without a variable, or without a row.
  const costs = given.length > 0 ? given : [0];
  const names = costs.map((_, column) => `x${column + 1}`);
  const times = (factor: number, name: string): string => (factor === 1 ? name : `${factor} ${name}`);
  const spending = costs.map((cost, column) => times(cost, names[column]));
  const reached = budget === undefined ? [] : needing.map((row) => `z${row + 1}`);
  if (budget === undefined) yield* ["Minimize", ...wrapped(" cost: ", spending, " + "), "Subject To"];
  else {
    yield* ["Maximize", ...wrapped(" reached: ", reached.length > 0 ? reached : ["0 x1"], " + "), "Subject To"];
    yield* wrapped(" cost: ", spending, " + ", ` <= ${budget}`);
  }
  for (const row of needing) {
    const demand = program.demand[row];
    const terms = Array.from(itemsOf(program.rows, row), (column) => names[column]);
    if (exempt) terms.push(times(demand, names[row]));
    const tail = budget === undefined ? ` >= ${demand}` : ` - ${times(demand, `z${row + 1}`)} >= 0`;
    yield* wrapped(` r${row + 1}: `, terms.length > 0 ? terms : ["0 x1"], " + ", tail);
  }
  for (const [at, { members, atLeast }] of quotas.entries())
    yield* wrapped(
      ` q${at + 1}: `,
      Array.from(members, (column) => names[column]),
      " + ",
      ` >= ${atLeast}`,
    );
  for (const [column, value] of fixed) yield ` fix${column + 1}: ${names[column]} = ${value}`;
  if (needing.length + fixed.size === 0) yield " none: x1 >= 0";
  yield "Binary";
  yield* wrapped(" ", [...names, ...reached], " ");
  yield "End";
}

/** Its first line counts the variables and the constraints, and must come before any comment. */
function opbLines({ program, fixed, exempt, needing, quotas }: Model, problem: Problem): string[] {
  const count = program.columnCount;
  const budget = problem.budget && exactBudget(count, problem.budget, problem.costs).digits;
  const term = (factor: number | bigint, column: number): string => `${factor < 0 ? "" : "+"}${factor} x${column + 1}`;
  const sum = (terms: readonly string[]): string => terms.join(" ") || term(0, 0);
  const ones = (columns: Int32Array): string[] => Array.from(columns, (column) => term(1, column));
  const digits = digitsOf(problem.costs);
  const spending = (sign: bigint): string[] => Array.from({ length: count }, (_, at) => term(sign * digits(at), at));
  const constraints = [
    ...(budget === undefined ? [] : [`${sum(spending(-1n))} >= ${-budget} ;`]),
    ...needing.map((row, at) => {
      const demand = program.demand[row];
      const terms = [...ones(itemsOf(program.rows, row)), ...(exempt ? [term(demand, row)] : [])];
      return budget === undefined
        ? `${sum(terms)} >= ${demand} ;`
        : `${sum([...terms, term(-demand, count + at)])} >= 0 ;`;
    }),
    ...quotas.map(({ members, atLeast }) => `${sum(ones(members))} >= ${atLeast} ;`),
    ...Array.from(fixed, ([column, value]) => `${term(1, column)} = ${value} ;`),
  ];
  const variables = Math.max(1, count + (budget === undefined ? 0 : needing.length));
  const places = problem.costs?.places ?? 0;
  return [
    `* #variable= ${variables} #constraint= ${constraints.length}`,
    ...(places > 0 ? [`* OPB has only whole numbers, so every cost is multiplied by ${10n ** BigInt(places)}`] : []),
    `min: ${sum(budget === undefined ? spending(1n) : needing.map((_, at) => term(-1, count + at)))} ;`,
    ...constraints,
  ];
}

/** Fields sit in MPS's fixed columns while names have at most eight characters, and always have spaces between them. */
function card(kind: string, first: string, second = "", value: string | number = ""): string {
  return ` ${kind.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd();
}

/** Numbers that each fit a field, and add up to `cost` exactly. */
function fieldsOf(cost: number): string[] {
  if (String(cost).length <= MPS_NUMBER) return [String(cost)];
  const [mantissa, power] = cost.toExponential().split("e");
  const fields: string[] = [];
  let digits = mantissa.replace(".", "");
  const lastPower = Number(power) - digits.length + 1;
  while (digits !== "") {
    let length = digits.length;
    const field = (): string => `${digits.slice(0, length)}e${lastPower + digits.length - length}`;
    while (field().length > MPS_NUMBER) length--;
    fields.push(field());
    digits = digits.slice(length).replace(/^0+/, "");
  }
  return fields;
}

/**
 * Where a cost is too long for its field, further columns equal to the vertex's own carry its last digits. So do
 * columns fixed at −1 for a budget.
 */
function* mpsLines({ program, costs, fixed, exempt, budget, needing, quotas }: Model): Generator<string> {
  const marker = (word: string): string => card("", "MARKER", "'MARKER'", `${" ".repeat(15)}'${word}'`);
  const [fields, quotasOf] = [costs.map(fieldsOf), quotasByVertex(quotas, program.columnCount)];
  const carriers = (at: number): { column: string; row: string; cost: string }[] =>
    fields[at].slice(1).map((cost, index) => {
      const { column, row } = CARRIERS[index];
      return { column: `${column}${at + 1}`, row: `${row}${at + 1}`, cost };
    });
  const allCarriers = costs.flatMap((_, column) => carriers(column));
  const [most, ...lastDigits] = budget === undefined ? [] : fieldsOf(budget);
  const reached = budget === undefined ? [] : needing;
  yield* ["NAME          mpids", "ROWS", ...(most ? [card("N", "reached"), card("L", "cost")] : [card("N", "cost")])];
  for (const row of needing) yield card("G", `r${row + 1}`);
  yield* quotas.map((_, at) => card("G", `q${at + 1}`));
  for (const { row } of allCarriers) yield card("E", row);
  yield* ["COLUMNS", marker("INTORG")];
  for (let column = 0; column < program.columnCount; column++) {
    const [name, demand] = [`x${column + 1}`, program.demand[column]];
    yield card("", name, "cost", fields[column][0]);
    for (const row of itemsOf(program.columns, column))
      if (program.demand[row] > 0) yield card("", name, `r${row + 1}`, 1);
    if (exempt && demand > 0) yield card("", name, `r${column + 1}`, demand);
    for (const quota of itemsOf(quotasOf, column)) yield card("", name, `q${quota + 1}`, 1);
    for (const { row } of carriers(column)) yield card("", name, row, 1);
  }
  for (const row of reached)
    yield* [card("", `z${row + 1}`, "reached", -1), card("", `z${row + 1}`, `r${row + 1}`, -program.demand[row])];
  yield marker("INTEND");
  for (const { column, row, cost } of allCarriers) yield* [card("", column, "cost", cost), card("", column, row, -1)];
  yield* lastDigits.map((digits, at) => card("", `b${at + 1}`, "cost", digits));
  yield "RHS";
  if (most) yield card("", "rhs", "cost", most);
  else for (const row of needing) yield card("", "rhs", `r${row + 1}`, program.demand[row]);
  yield* quotas.map(({ atLeast }, at) => card("", "rhs", `q${at + 1}`, atLeast));
  yield "BOUNDS";
  for (let column = 0; column < program.columnCount; column++) {
    yield card(fixed.has(column) ? "FX" : "UP", "bound", `x${column + 1}`, fixed.get(column) ?? 1);
  }
  for (const row of reached) yield card("UP", "bound", `z${row + 1}`, 1);
  yield* lastDigits.map((_, at) => card("FX", "bound", `b${at + 1}`, -1));
  yield "ENDATA";
}
