/** Reads a certificate's program, and holds it to the network's own, which is worked out here from the definition. */
import { counted, grouped, quoted } from "../../base/words.js";
import type { Budget, Problem } from "../../model/problem.js";
import { standings } from "../../model/verify.js";
import type { Graph } from "../../network/graph.js";
import { compare, Space, type Constraint, type Terms } from "./constraints.js";
import type { Ratio, Refusal, Tokens } from "./tokens.js";

export interface StatedProgram {
  readonly space: Space;
  readonly objective: Terms;
  readonly constraints: readonly Constraint[];
  readonly variableOf: Int32Array;
  /** Under a budget: how many vertices need anything. The objective counts those of them that are missed. */
  readonly needing?: number;
}

export async function readProgram(tokens: Tokens, graph: Graph, problem: Problem): Promise<StatedProgram> {
  const count = graph.vertexCount;
  const foreign = (cause: string): Refusal => tokens.refusal(`it is for another network or problem: ${cause}`);
  const vertexOf = verticesOf(await readLabels(tokens), graph);
  const variableOf = new Int32Array(count);
  vertexOf.forEach((vertex, variable) => (variableOf[vertex] = variable));
  const labelOf = (variable: number): string => quoted(graph.labels.at(vertexOf[variable]));
  const standing = standings(graph, problem, new Uint8Array(count));
  const needs = vertexOf.map((vertex) => standing(vertex).needs);
  const needing = needs.filter((need) => need > 0).length;
  const missed = Array.from({ length: problem.budget ? needing : 0 }, (_, at) => count + at);
  const variables = count + missed.length;
  const space = new Space(variables);

  await tokens.read(() => {
    tokens.expect("VAR");
    const found = tokens.integer("a number of variables");
    const further = problem.budget ? `, of which ${grouped(needing)} can be missed` : "";
    if (found !== variables)
      throw foreign(
        `it has ${counted(found, "variable")}, and the network ${counted(count, "vertex", "vertices")}${further}`,
      );
    for (let variable = 0; variable < variables; variable++) tokens.word();
    for (const word of ["INT", String(variables)]) tokens.expect(word);
    for (let variable = 0; variable < variables; variable++) tokens.expect(String(variable));
  });
  const objective = await tokens.read(() => {
    for (const word of ["OBJ", "min"]) tokens.expect(word);
    return space.readTerms(tokens);
  });
  const costs = costsOf(problem, vertexOf);
  const differing = space.difference(objective, problem.budget ? termsOf(missed) : costs);
  if (differing !== undefined)
    throw foreign(problem.budget ? "it does not count who is missed" : `${labelOf(differing)} has another cost`);

  const quotas = problem.quotas ?? [];
  const expected = 2 * variables + needing + quotas.length + (problem.budget ? 1 : 0);
  const stated = await tokens.read(() => {
    tokens.expect("CON");
    return [tokens.integer("a number of constraints"), tokens.integer("a number of bounds")][0];
  });
  const constraints: Constraint[] = [];
  const isNext = async (terms: Terms, sense: number, limit: number | Ratio): Promise<boolean> => {
    const found = await tokens.read(() => space.readConstraint(tokens, objective));
    const ratio = typeof limit === "number" ? { top: BigInt(limit), bottom: 1n } : limit;
    constraints.push(found);
    return (
      found.sense === sense && compare(found.limit, ratio) === 0 && space.difference(found.terms, terms) === undefined
    );
  };
  if (stated !== expected) throw foreign(`it has ${counted(stated, "constraint")}, and this has ${grouped(expected)}`);
  const [included, excluded] = [new Set(problem.include), new Set(problem.exclude)];
  for (const [variable, vertex] of vertexOf.entries()) {
    if (!(await isNext(termsOf([variable]), 1, included.has(vertex) ? 1 : 0)))
      throw foreign(`they differ on whether ${labelOf(variable)} is included`);
    if (!(await isNext(termsOf([variable]), -1, excluded.has(vertex) ? 0 : 1)))
      throw foreign(`they differ on whether ${labelOf(variable)} is excluded`);
  }
  for (const variable of missed) {
    if (!(await isNext(termsOf([variable]), 1, 0)) || !(await isNext(termsOf([variable]), -1, 1)))
      throw foreign("it decides beforehand who is missed");
  }
  const { start, items } = graph.neighbours;
  let row = 0;
  for (const [variable, vertex] of vertexOf.entries()) {
    if (needs[variable] === 0) continue;
    const columns = Array.from(items.subarray(start[vertex], start[vertex + 1]), (other) => variableOf[other]);
    if (problem.kind === "mds") columns.push(variable);
    const excuses = [...(problem.exempt ? [variable] : []), ...missed.slice(row, ++row)];
    if (!(await isNext(termsOf(columns, excuses, needs[variable]), 1, needs[variable])))
      throw foreign(
        `here ${labelOf(variable)} needs ${needs[variable]} of ${columns.length}${problem.exempt ? " unless chosen" : ""}, and its row there differs`,
      );
  }
  for (const { column, value, members, atLeast } of quotas) {
    if (!(await isNext(termsOf(Array.from(members, (vertex) => variableOf[vertex])), 1, atLeast)))
      throw foreign(
        `here at least ${atLeast} must be chosen where ${quoted(column)} is ${quoted(value)}, and its quota there differs`,
      );
  }
  if (!problem.budget) return { space, objective, constraints, variableOf };
  if (!(await isNext(costs, -1, budgetOf(problem.budget, costs))))
    throw foreign("it has another budget, or other costs");
  return { space, objective, constraints, variableOf, needing };
}

/** Some variables once each, and some others `times` each. */
function termsOf(once: readonly number[], others: readonly number[] = [], times = 0): Terms {
  const values = [...once.map(() => 1n), ...others.map(() => BigInt(times))];
  return { columns: [...once, ...others], values, denominator: 1n };
}

/** Rounded down to the costs' last decimal place, which loses no set. */
function budgetOf({ amount, percent }: Budget, { values, denominator }: Terms): Ratio {
  const whole = percent ? values.reduce((sum, value) => sum + value, 0n) : 100n * denominator;
  return { top: (amount.digits * whole) / (100n * 10n ** BigInt(amount.places)), bottom: denominator };
}

/** Reads the comments and the version. Returns the labels that the comments give, as JSON. */
async function readLabels(tokens: Tokens): Promise<string[]> {
  const labels: string[] = [];
  for (;;) {
    const [first, rest] = await tokens.read(() => [tokens.word(), tokens.restOfLine()]);
    if (first === "VER" && /^\s+1\.[01]\s*$/.test(rest)) return labels;
    if (!first.startsWith("%"))
      throw tokens.refusal('this is not a VIPR certificate, which is plain ASCII and begins with "VER 1.0"');
    const [, sign, piece] = /^ x\d+ ([=+]) ([^\r]*)/.exec(rest) ?? [];
    if (sign) labels.push((sign === "+" ? (labels.pop() ?? "") : "") + piece);
  }
}

/**
 * Each variable's vertex: by label if those match, as another file of the network may have them in another order, and
 * otherwise by position. Nothing rests on this, since every row is checked.
 */
function verticesOf(labels: readonly string[], graph: Graph): Int32Array {
  const vertices = Int32Array.from(labels, (label) => {
    try {
      return graph.labels.find(String(JSON.parse(label)));
    } catch {
      return -1;
    }
  });
  const matched = vertices.length === graph.vertexCount && vertices.toSorted().every((vertex, at) => vertex === at);
  return matched ? vertices : Int32Array.from({ length: graph.vertexCount }, (_, vertex) => vertex);
}

function costsOf({ costs }: Problem, vertexOf: Int32Array): Terms {
  const places = costs?.places ?? 0;
  const costOf = (variable: number): bigint => {
    const { digits, places: own } = costs?.at(vertexOf[variable]) ?? { digits: 1n, places: 0 };
    return digits * 10n ** BigInt(places - own);
  };
  const columns = [...vertexOf.keys()].filter((variable) => costOf(variable) !== 0n);
  return { columns, values: columns.map(costOf), denominator: 10n ** BigInt(places) };
}

/** The sum of `terms` where the variables are 0 or 1. */
export function valueAt({ columns, values, denominator }: Terms, isOne: (variable: number) => boolean): Ratio {
  return { top: values.reduce((sum, value, at) => (isOne(columns[at]) ? sum + value : sum), 0n), bottom: denominator };
}
