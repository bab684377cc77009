/** Finding the vertex that a cell names, however another program has respelt it. */
import { inWords } from "../../base/voice.js";
import { quoted } from "../../base/words.js";
import type { Labels } from "../../network/graph.js";
import { errorAt } from "../bytes/source.js";
import { isInteger, wholeOf } from "../tables/cells.js";

export interface SetMember {
  readonly vertex: number;
  readonly line?: number;
}

export type Finder = Pick<Labels, "find">;

export function unknownLabel(name: string, line: number | undefined, label: string): Error {
  return errorAt(
    name,
    line,
    `${quoted(label)} is not ${inWords(`a vertex of`, `in`)} the network. Check its spelling, and that this is the right network`,
  );
}

/** The vertex with this label, or −1. A whole number is found in any spelling, as sets were stored with `2.0` for 2. */
export function vertexOfLabel(labels: Finder, label: string): number {
  const vertex = labels.find(label);
  if (vertex >= 0) return vertex;
  const whole = isInteger(label) ? `${label}.0` : wholeOf(label);
  return whole === undefined ? -1 : labels.find(whole);
}

/** The label that a JSON string stands for. */
export function unescaped(text: string): string | undefined {
  try {
    return /^".*"$/s.test(text) ? (JSON.parse(text) as string) : undefined;
  } catch {
    // It may still be a spreadsheet's quoting, or a label with quotes of its own.
    return undefined;
  }
}

/** The vertex that a cell names, or −1. The apostrophe that keeps a spreadsheet from running a cell is taken off. */
export function vertexOfCell(labels: Finder, cell: string): number {
  const bare = /^'+[\s=+@-]/.test(cell) ? cell.slice(1) : cell;
  for (const spelling of spellings(bare, cell)) {
    const vertex = vertexOfLabel(labels, spelling);
    if (vertex >= 0) return vertex;
  }
  return -1;
}

/** Other programs change line ends, no-break spaces and the encoding of accents; our decoding changes line ends too. */
function* spellings(bare: string, cell: string): Generator<string> {
  yield* [bare, cell, cell.trim()];
  yield* [bare.replaceAll("\n", "\r\n"), bare.replaceAll("\n", "\r")];
  yield* [bare.normalize("NFC"), bare.normalize("NFD"), bare.replaceAll("\u00a0", " ")];
  const label = unescaped(cell);
  if (label !== undefined) yield label;
}
