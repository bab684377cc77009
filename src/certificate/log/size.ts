/** How much text a proof will take, so that a run can keep within the limit, and keep time back for writing. */
import { entryCount, type Program } from "../../model/program.js";
import type { Proof, Reason } from "./proof.js";

/** The most that a certificate may take before any compression, and the most of that for the program and its LP. */
export const MOST_BYTES = 4e9;
export const MOST_PROGRAM_BYTES = 1e9;

/** On the networks in `reports/certificates.md`, these give up to three times the true size. */
export const BYTES_PER_TERM = 11;
/** A vertex has a label, a cost and two bounds. A row is written as it is, and again without its forced columns. */
const TERMS_PER_VERTEX = 20;
const TERMS_PER_ENTRY = 2;
/** For each column of a rounding: by two, which is one step; and by more, which is a split. */
const TERMS_IF_HALVED = 2;
const TERMS_IF_SPLIT = 6;

export function programBytes(program: Program): number {
  return BYTES_PER_TERM * (TERMS_PER_VERTEX * program.columnCount + TERMS_PER_ENTRY * entryCount(program));
}

/** A proof with all that it rests on, each thing once. `filed` is as in a `Lemma`. */
export function proofBytes(proof: Proof, rowCount = Infinity, filed: readonly Reason[] = []): number {
  const waiting = new Set<Reason>();
  const begin = (next: Proof): number => {
    if ("parts" in next) next.parts.forEach((part) => waiting.add(part));
    else next.cuts.forEach((cut, at) => (!("duals" in next) || next.duals[next.rowCount + at]) && waiting.add(cut));
    return "parts" in next ? 0 : next.bytes;
  };
  let bytes = begin(proof);
  for (const reason of waiting) {
    if (reason === "budget") continue;
    if (typeof reason === "number") {
      if (reason >= rowCount) waiting.add(filed[reason - rowCount]);
    } else if ("summed" in reason) {
      bytes += BYTES_PER_TERM * reason.size * (reason.divisor === 2 ? TERMS_IF_HALVED : TERMS_IF_SPLIT);
      for (const summed of reason.summed) waiting.add(summed);
    } else {
      bytes += proofBytes(reason.proof, reason.given.length, reason.filed);
      for (let row = 0; row < reason.given.length; row++) waiting.add(reason.given[row]);
    }
  }
  return bytes;
}
