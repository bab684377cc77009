/** A result's certificate, in the VIPR format (Cheung, Gleixner and Steffy 2017). docs/certificates.md describes it. */
import { bytes as packing } from "#platform";
import { breathe } from "../../base/clock.js";
import { isGzipped, type Write } from "../../base/files.js";
import type { Formulation } from "../../model/formulate.js";
import type { Problem } from "../../model/problem.js";
import { keptRows } from "../../model/restrict.js";
import type { Graph } from "../../network/graph.js";
import type { Lemma } from "../log/proof.js";
import { MOST_BYTES } from "../log/size.js";
import { Algebra } from "./algebra.js";
import { AsciiBuffer } from "./ascii-buffer.js";
import { Original, type Range } from "./original.js";
import { lemmaOf } from "./scope.js";
import { ViprWriter, type Writing } from "./vipr-writer.js";

/** Timers and signals get a turn after this many terms: a few hundredths of a second. */
const TERMS_PER_BREATH = 2e6;

/** A solve's outcome. The lemma is about the program that was solved, the formulation's `rest`. */
export interface Proved extends Range {
  readonly graph: Graph;
  readonly problem: Problem;
  readonly formulation: Formulation;
  readonly lemma: Lemma;
}

/** Throws if it cannot, or if `signal` aborts. No part of it is then left behind. */
export function writeCertificate(write: Write, path: string, proved: Proved, signal?: AbortSignal): Promise<void> {
  const text = certificateText(proved, signal);
  return write(path, isGzipped(path) ? packing.gzip(text) : text);
}

export async function* certificateText(proved: Proved, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const original = new Original(proved.graph, proved.problem, proved.formulation);
  const counting = new ViprWriter(original.constraintCount);
  const output = new AsciiBuffer();
  function* both(): Writing {
    yield derivations(original, proved, counting);
    yield original.write(output, proved, counting.next - original.constraintCount);
    yield derivations(original, proved, new ViprWriter(original.constraintCount, output, counting.lastUse));
    output.flush();
  }
  let [bytes, breath] = [0, TERMS_PER_BREATH];
  // Reasons rest on reasons to any depth, so the work waits on a stack of our own.
  for (const stack = [both()]; stack.length > 0;) {
    const { done, value } = stack[stack.length - 1].next();
    if (done) stack.pop();
    else if (value) stack.push(value);
    if (output.pieces.length === 0 && counting.terms < breath) continue;
    breath = counting.terms + TERMS_PER_BREATH;
    await breathe();
    if (signal?.aborted) throw new Error("it was interrupted");
    for (const piece of output.pieces.splice(0)) {
      if ((bytes += piece.length) > MOST_BYTES) throw new Error(`it would pass the limit of ${MOST_BYTES / 1e9} GB`);
      yield piece;
    }
  }
}

function* derivations(original: Original, proved: Proved, writer: ViprWriter): Writing {
  const { whole, rest } = proved.formulation;
  let { lemma } = proved;
  if (rest.program !== whole) {
    const rows = keptRows(whole, rest);
    const given = Int32Array.from(lemma.given as Int32Array, (row) => rows[row]);
    lemma = { ...lemma, columns: lemma.columns.map((column) => rest.origin[column]), given };
  }
  const algebra = new Algebra(writer, original.upper);
  original.conclude(algebra, yield* lemmaOf(algebra, lemma, original.surroundings(algebra)), proved);
}
