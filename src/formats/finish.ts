/** The end of every reading: builds the graph, and says what was dropped on the way and what looks wrong. */
import { counted, listed } from "../support/words.js";
import { SHOWN, type Account, type ReadGraph } from "./account.js";
import type { Reading } from "./reading.js";
import { suspectLabels } from "./suspect-labels.js";

/** Among fewer vertices, everyone may well be tied to everyone. */
const FEWEST_IN_SUSPECT_CLIQUE = 5;

export async function finishReading(
  reading: Reading,
  origin: Omit<Account, "firstTies" | "bestConnected">,
): Promise<ReadGraph> {
  // Building turns these codes into vertices, in place.
  const firstChunks = reading.builder.edgeChunks().slice(0, 2);
  const built = await reading.builder.build();
  const { labels, vertexCount, selfLoops } = built;
  const edges = built.neighbours.items.length / 2;
  const duplicateEdges = reading.mirrored ? (built.duplicateEdges - edges) / 2 : built.duplicateEdges;
  const dropped = [
    reading.directed && "direction",
    reading.weighted && "weights",
    selfLoops > 0 && counted(selfLoops, "self-loop"),
    duplicateEdges > 0 && counted(duplicateEdges, "repeated edge"),
  ].filter((item) => item !== false);
  if (dropped.length > 0)
    reading.warn(undefined, `dropped ${listed(dropped)}, as the problem is on a simple undirected graph`);
  for (const warning of suspectLabels(built)) reading.warn(undefined, warning);
  if (reading.nonPositive > 0) {
    const some = `${counted(reading.nonPositive, "edge has", "edges have")} a zero or negative weight`;
    const advice = `remove those that are not${origin.shape === "edges" ? ", or leave out the zeros with --where" : ""}`;
    reading.warn(reading.firstNonPositive, `${some}. Every listed edge counts as a tie; ${advice}`);
  }
  const valued = (origin.columns?.length ?? 0) > 2 || reading.weighted;
  if (valued && vertexCount >= FEWEST_IN_SUSPECT_CLIQUE && 2 * edges === vertexCount * (vertexCount - 1)) {
    reading.warn(undefined, "everyone is tied to everyone else. If the values say who is tied, write 0 for no tie");
  }

  const ends = firstChunks.flatMap((chunk) => Array.from(chunk.subarray(0, 2 * SHOWN), (vertex) => labels.at(vertex)));
  const firstTies = ends.flatMap((end, at): [string, string][] => (at % 2 === 0 ? [[end, ends[at + 1]]] : []));
  const { labelOfId } = reading;
  const findId = (id: string): number => {
    const label = labelOfId?.(id);
    return label === undefined ? -1 : labels.find(label);
  };
  return {
    ...built,
    duplicateEdges,
    origin: { ...origin, firstTies: firstTies.slice(0, SHOWN) },
    findId: labelOfId && findId,
  };
}
