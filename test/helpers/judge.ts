/** The checker of certificates as a judge of the engine: a bound counts only if it can be written down and checked. */
import { expect } from "vitest";
import { load } from "../../src/api/load.js";
import { sequence } from "../../src/base/arrays.js";
import { never } from "../../src/base/clock.js";
import { checkCertificate } from "../../src/certificate/check/check.js";
import { certificateText } from "../../src/certificate/write/write.js";
import { formulate } from "../../src/model/formulate.js";
import { streamSource } from "../../src/network/formats/bytes/source.js";
import { addCuts } from "../../src/solver/cuts/separate.js";
import { solvePlainLp } from "../../src/solver/lp/solve-lp.js";
import { dimacs, everything, neighboursOf, randomGraph, range } from "./graphs.js";

const CONTROL = { stop: never, enough: Infinity };

/** A graph's program, and a function that holds a proof about it to the checker. Costs must be whole. */
export async function trial(network, options = {}) {
  const { graph, problem } = await load(dimacs(network), options, { keys: [] });
  const formulation = formulate(graph, problem);
  const { whole: program, scale } = formulation;
  const frame = { columns: sequence(program.columnCount), cost: program.cost, given: sequence(program.rowCount) };
  async function judge(proof) {
    const chosen = everything(program);
    const range = { chosen, ...scale.appraise(chosen, proof.least) };
    const text = certificateText({ graph, problem, formulation, lemma: { ...frame, proof }, ...range });
    const verdict = await checkCertificate(streamSource("proof", text), graph, problem);
    expect(verdict, verdict.cause).toMatchObject({ accepted: true, lowerBound: scale.value(proof.least) });
    return verdict;
  }
  return { program, judge, decided: formulation.rest !== undefined };
}

/** Random graphs with all kinds of needs and costs. */
export async function* sampleTrials(random, count, least, most) {
  for (let made = 0; made < count; made++) {
    const graph = randomGraph(random, least + random.below(most - least + 1));
    const needs = neighboursOf(graph).map((around, vertex) => [vertex + 1, random.below(around.length + 1)]);
    const rule = [{}, {}, { threshold: 0.3 }, { threshold: 0.7 }, { problem: "mds" }, { needs }][random.below(6)];
    const dearest = [0, 0, 3, 30][random.below(4)];
    const costs = dearest ? range(graph.count).map((vertex) => [vertex + 1, random.below(dearest)]) : undefined;
    const sample = await trial(graph, { ...rule, costs });
    if (!sample.decided) yield sample;
  }
}

/** An LP point whose cuts have their reasons. */
export function reasonedPointOf(program, rounds = 2) {
  const plain = solvePlainLp(program, CONTROL);
  return addCuts(program, { ...plain, cuts: { ...plain.cuts, reasons: [] } }, rounds, 1, CONTROL);
}
