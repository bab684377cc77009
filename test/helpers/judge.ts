/** The checker of certificates as a judge of the engine: a bound counts only if it can be written down and checked. */
import { expect } from "vitest";
import { load } from "../../src/api/load.js";
import { sequence } from "../../src/base/arrays.js";
import { never } from "../../src/base/clock.js";
import { checkCertificate } from "../../src/certificate/check/check.js";
import { certificateText } from "../../src/certificate/write/write.js";
import { formulate } from "../../src/model/formulate.js";
import { lift } from "../../src/model/restrict.js";
import { streamSource } from "../../src/io/bytes/source.js";
import { addCuts } from "../../src/solver/cuts/separate.js";
import { withReasons } from "../../src/solver/lp/program-rows.js";
import { solvePlainLp } from "../../src/solver/lp/solve-lp.js";
import { dimacs, everything, neighboursOf, poorSolution, randomGraph, range, totalCost } from "./graphs.js";

const CONTROL = { stop: never, enough: Infinity };

/** A graph's program, and a function that holds a proof about it to the checker. Costs must be whole. */
export async function trial(network, options = {}) {
  const { graph, problem } = await load(dimacs(network), options, { keys: ["budget"] });
  const formulation = formulate(graph, problem, true);
  const { whole, rest, scale } = formulation;
  const { program } = rest;
  const frame = { columns: sequence(program.columnCount), cost: program.cost, given: sequence(program.rowCount) };
  const needing = totalCost(whole, everything(whole));
  async function judge(proof) {
    const chosen = lift(rest, poorSolution(program)).slice(0, graph.vertexCount);
    const least = proof.least + rest.fixedCost;
    const range = whole.budget
      ? { exactCost: BigInt(needing), exactBound: BigInt(least) }
      : scale.appraise(chosen, least);
    const text = certificateText({ graph, problem, formulation, lemma: { ...frame, proof }, chosen, ...range });
    const verdict = await checkCertificate(streamSource("proof", text), graph, problem);
    const claim = whole.budget ? { upperBound: needing - least } : { lowerBound: scale.value(least) };
    expect(verdict, verdict.cause).toMatchObject({ accepted: true, ...claim });
    return verdict;
  }
  return { program, judge, decided: rest.fixedCost > 0 };
}

/** Random graphs with all kinds of needs and costs, and every question. A budget doubles the columns, so has half the vertices. */
export async function* sampleTrials(random, count, least, most) {
  for (let made = 0; made < count; made++) {
    const question = [{}, { exemptChosen: true }, {}, { budget: "30%", exemptChosen: made % 8 === 3 }][made % 4];
    const graph = randomGraph(random, Math.ceil((least + random.below(most - least + 1)) / (question.budget ? 2 : 1)));
    const needs = neighboursOf(graph).map((around, vertex) => [vertex + 1, random.below(around.length + 1)]);
    const rule = [{}, {}, { threshold: 0.3 }, { threshold: 0.7 }, { problem: "mds" }, { needs }][random.below(6)];
    const dearest = [0, 0, 3, 30][random.below(4)];
    const costs = dearest ? range(graph.count).map((vertex) => [vertex + 1, random.below(dearest)]) : undefined;
    const sample = await trial(graph, { ...rule, costs, ...(!rule.problem && question) });
    if (!sample.decided) yield sample;
  }
}

/** An LP point whose cuts have their reasons. */
export function reasonedPointOf(program, rounds = 2) {
  const plain = solvePlainLp(program, CONTROL);
  return addCuts(program, { ...plain, cuts: withReasons(plain.cuts) }, rounds, 1, CONTROL);
}
