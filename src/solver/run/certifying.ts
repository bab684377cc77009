/** What a solve needs before it starts, where a certificate is wanted. */
import { sequence } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import type { Lemma } from "../../certificate/log/proof.js";
import { MOST_PROGRAM_BYTES, programBytes } from "../../certificate/log/size.js";
import type { Formulation } from "../../model/formulate.js";
import { firstProof } from "../lp/dual-proof.js";

/** The lemma for the first bound, and the size of a certificate that has no more than an LP. */
export function beginCertificate({ whole, rest }: Formulation): { lemma: Lemma; bytes: number } {
  const bytes = programBytes(whole);
  if (bytes > MOST_PROGRAM_BYTES) {
    throw new InputError(
      `this network is too large for a certificate: its program would take about ${(bytes / 1e9).toFixed(1)} GB, and the limit is ${MOST_PROGRAM_BYTES / 1e9} GB. Solve it without one`,
    );
  }
  const { program } = rest;
  const frame = { columns: sequence(program.columnCount), cost: program.cost, given: sequence(program.rowCount) };
  return { lemma: { ...frame, proof: firstProof(program) }, bytes };
}
