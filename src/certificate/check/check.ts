/**
 * Checks a VIPR certificate against a network, in whole numbers of any size. This folder shares no code with the
 * formulation, the solvers or the certificate's writer, and the linter holds it to that.
 */
import { peek, type Source } from "../../io/bytes/source.js";
import { gunzip } from "../../io/bytes/unpack.js";
import type { Problem } from "../../model/problem.js";
import { verifySet } from "../../model/verify.js";
import type { Graph } from "../../network/graph.js";
import { compare } from "./constraints.js";
import { Derivations } from "./derivations.js";
import { readProgram, valueAt, type StatedProgram } from "./program.js";
import { Refusal, Tokens, type Ratio } from "./tokens.js";
import type { CertificateVerdict } from "./verdict.js";

/**
 * `chosen` is a valid set by vertex, if there is one to compare with the bound. Throws only if the file cannot be read.
 */
export async function checkCertificate(
  source: Source,
  graph: Graph,
  problem: Problem,
  chosen?: Uint8Array,
): Promise<CertificateVerdict> {
  const { head, chunks } = await peek(source.chunks, 2);
  const tokens = new Tokens(head[0] === 0x1f && head[1] === 0x8b ? gunzip("it", chunks) : chunks);
  try {
    const program = await readProgram(tokens, graph, problem);
    const { least, most, line } = await readRange(tokens, program);
    const steps = await checkProof(tokens, program, least, line);
    const { needing } = program;
    if (needing !== undefined) {
      const [lowerBound, upperBound] = [Math.ceil(needing - numberOf(most)), Math.floor(needing - numberOf(least))];
      const optimal = chosen !== undefined && verifySet(graph, problem, chosen).reached === upperBound;
      return { accepted: true, lowerBound, upperBound, optimal, steps };
    }
    const ones = new Set(program.variableOf.filter((_, vertex) => chosen?.[vertex] === 1));
    const cost = valueAt(program.objective, (variable) => ones.has(variable));
    const optimal = chosen !== undefined && compare(cost, least) === 0;
    return { accepted: true, lowerBound: numberOf(least), upperBound: numberOf(most), optimal, steps };
  } catch (error) {
    if (error instanceof Refusal) return { accepted: false, line: error.line, cause: error.message };
    throw error;
  } finally {
    await tokens.close();
  }
}

/** The bound that it claims, and the cost of its own set, which must be valid and within the claimed range. */
async function readRange(tokens: Tokens, program: StatedProgram): Promise<{ least: Ratio; most: Ratio; line: number }> {
  const [least, most] = await tokens.read(() => {
    for (const word of ["RTP", "range"]) tokens.expect(word);
    return [tokens.ratio(), tokens.ratio()];
  });
  const { line } = tokens;
  if (compare(least, most) > 0) throw tokens.refusal("its lower bound is above its upper bound");
  const { columns, values, denominator } = await tokens.read(() => {
    for (const word of ["SOL", "1"]) tokens.expect(word);
    tokens.word();
    return program.space.readTerms(tokens);
  });
  if (values.some((value) => value !== denominator))
    throw tokens.refusal("its set has a value that is neither 0 nor 1");
  const ones = new Set(columns);
  const isOne = (variable: number): boolean => ones.has(variable);
  const broken = program.constraints.findIndex(
    ({ terms, sense, limit }) => compare(valueAt(terms, isOne), limit) === -sense,
  );
  if (broken >= 0) throw tokens.refusal(`its set is not valid: it breaks constraint ${broken}`);
  const cost = valueAt(program.objective, isOne);
  if (compare(cost, most) > 0) throw tokens.refusal("its set costs more than its upper bound");
  return { least, most: cost, line };
}

/** Returns the number of derivations. `line` is where the bound was claimed. */
async function checkProof(tokens: Tokens, program: StatedProgram, least: Ratio, line: number): Promise<number> {
  const { space, objective, constraints } = program;
  const count = await tokens.read(() => {
    tokens.expect("DER");
    return tokens.integer("a number of derivations, 1 or more", Infinity, 1);
  });
  const derivations = new Derivations(tokens, space, objective, constraints);
  for (let done = 1; done < count; done++) await derivations.next();
  const last = await derivations.next();
  if (last.assumed.length > 0)
    throw tokens.refusal(
      `the proof still assumes constraint ${last.assumed[0]}: the other case of that split is missing`,
    );
  const fault = space.shortfall(last, { terms: objective, sense: 1, limit: least });
  if (fault)
    throw new Refusal(
      line,
      `the bound of ${numberOf(least)} is not proved: in the last step, on line ${tokens.line}, ${fault}`,
    );
  if (await tokens.read(() => tokens.hasMore())) throw tokens.refusal("there is more after the last derivation");
  return count;
}

/** The nearest float, from more digits than one holds. */
function numberOf({ top, bottom }: Ratio): number {
  const places = 40 + String(bottom).length;
  return Number(`${(top * 10n ** BigInt(places)) / bottom}e-${places}`);
}
