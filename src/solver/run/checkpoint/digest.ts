/** Digests. They are in users' files, so every later release must work out the same ones. */
import { utf8Bytes } from "../../../base/bytes.js";
import { inPieces } from "../../../base/words.js";
import { exactBudget } from "../../../model/costs.js";
import type { Formulation } from "../../../model/formulate.js";
import { fractionText, type Problem } from "../../../model/problem.js";
import { entryCount } from "../../../model/program.js";

const PIECE_BYTES = 1 << 24;

export async function sha256(bytes: Uint8Array): Promise<string> {
  // The standard routine takes no shared memory.
  const own = bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice();
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", own as Uint8Array<ArrayBuffer>));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Of what defines the question, by vertex. Labels, and how the solver goes about it, play no part. */
export async function problemDigest(problem: Problem, { neighbourhoods }: Formulation): Promise<string> {
  const { rows, demand, columnCount } = neighbourhoods;
  const { costs, budget } = problem;
  const lines: string[] = [];
  for (const list of [rows.start, rows.items.subarray(0, entryCount(neighbourhoods)), demand]) {
    const bytes = new Uint8Array(list.buffer, list.byteOffset, list.byteLength);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      lines.push(await sha256(bytes.subarray(at, at + PIECE_BYTES)));
  }
  const ascending = (vertices: readonly number[]): string => Int32Array.from(vertices).sort().join(" ");
  function* terms(): Generator<string> {
    yield `include ${ascending(problem.include)}`;
    yield `exclude ${ascending(problem.exclude)}`;
    if (problem.exempt) yield "exempt";
    if (budget) yield `budget ${exactBudget(columnCount, budget, costs).digits}`;
    if (problem.attendance) yield `attendance ${fractionText(problem.attendance)}`;
    for (const { members, atLeast } of problem.quotas ?? []) yield `quota ${atLeast} of ${members.join(" ")}`;
    if (costs) yield `costs ${costs.places}`;
    for (let vertex = 0; costs && vertex < columnCount; vertex++) yield String(costs.scaled(vertex));
  }
  for (const piece of inPieces(terms())) if (piece !== "") lines.push(await sha256(utf8Bytes(piece)));
  return sha256(utf8Bytes(lines.join("\n")));
}
