/** Holding the edges that were read against what the file says of them. */
import { scramble } from "../base/arrays.js";
import { grouped } from "../base/words.js";
import type { Reading } from "./reading.js";

/**
 * Holds the edges read against the number declared. Files that list each edge in both directions are common, and may
 * count either way; any other difference is an error.
 */
export function checkEdgeCount(reading: Reading, line: number, declared: number): void {
  const found = reading.builder.edgeCount;
  if (found === declared) return;
  const counts = `${grouped(declared)} edges are declared, and ${grouped(found)} are listed`;
  if (found === 2 * declared && listsBothDirections(reading)) reading.note(line, `${counts}: each in both directions`);
  else if (2 * found === declared && listsOneDirection(reading)) {
    reading.askIfWhole(line, `${counts}, as when both directions are counted`);
  } else {
    throw reading.error(
      line,
      `${counts}. ${found < declared ? "The file may be truncated: get it again, or correct" : "Correct"} the count`,
    );
  }
}

/** Whether every edge runs the same way, upwards or downwards, as in a file that lists one triangle of its matrix. */
function listsOneDirection({ builder }: Reading): boolean {
  const ways = new Set<number>();
  for (const chunk of builder.edgeChunks())
    for (let i = 0; i < chunk.length; i += 2) ways.add(Math.sign(chunk[i] - chunk[i + 1]));
  return !(ways.has(1) && ways.has(-1));
}

/** Whether reversing every edge gives the same edges, judged by an order-free checksum. */
export function listsBothDirections({ builder }: Reading): boolean {
  let difference = 0;
  for (const chunk of builder.edgeChunks()) {
    for (let i = 0; i < chunk.length; i += 2) {
      difference =
        (difference + scramble(scramble(chunk[i]) + chunk[i + 1]) - scramble(scramble(chunk[i + 1]) + chunk[i])) | 0;
    }
  }
  return difference === 0;
}
