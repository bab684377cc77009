import { machine } from "#platform";
import { InputError } from "../base/errors.js";
import { verticesWord } from "../base/voice.js";
import { grouped } from "../base/words.js";

/** Offsets are 32-bit, and an edge takes two of them; `mds` adds one for each vertex. */
const MAX_EDGES = 900_000_000;
const MAX_VERTICES = 250_000_000;

/** What reading and the greedy set need at their peak. */
const BYTES_PER_EDGE = 20;
const BYTES_PER_VERTEX = 48;

export const USE_THE_COMMAND = 'The command has no such limit: install Node.js, and run "npx mpids solve FILE"';

/** Refuses a network that is beyond the limits, or beyond this machine's memory. */
export function checkSize(vertices: number, edges: number): void {
  const { tab } = machine;
  if (tab && (vertices > tab.vertices || edges > tab.edges))
    throw new InputError(
      `the network is too large for a browser's tab, which holds ${grouped(tab.vertices)} ${verticesWord()} and ${grouped(tab.edges)} edges. ${USE_THE_COMMAND}`,
    );
  if (vertices > MAX_VERTICES) {
    throw new InputError(`${grouped(vertices)} ${verticesWord()} are more than the limit of ${grouped(MAX_VERTICES)}`);
  }
  if (edges > MAX_EDGES)
    throw new InputError(`${grouped(edges)} edges are more than the limit of ${grouped(MAX_EDGES)}`);
  const bytes = vertices * BYTES_PER_VERTEX + edges * BYTES_PER_EDGE;
  if (bytes > 2 ** 28 && bytes > machine.memory()) {
    const gigabytes = (value: number): string => `${(value / 1e9).toFixed(1)} GB`;
    throw new InputError(
      `the network needs at least ${gigabytes(bytes)} of memory, and this machine has ${gigabytes(machine.memory())}`,
    );
  }
}
