/** Labels that are probably one person typed twice. They stay apart, as the file has them, but the user is told. */
import type { Graph } from "../graph/graph.js";
import { TextTable } from "../graph/text-table.js";

/** Larger networks are not typed by hand. */
const MOST_VERTICES = 200_000;

function folded(label: string): string {
  return label
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^(\d+)\.0+$/, "$1");
}

/** Two labels that differ only in case, spacing, the encoding of accents, or a trailing `.0`. */
export function lookAlikes({ labels, vertexCount }: Graph): [string, string] | undefined {
  if (!(labels instanceof TextTable) || vertexCount > MOST_VERTICES) return undefined;
  const seen = new Map<string, string>();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const label = labels.at(vertex);
    const earlier = seen.get(folded(label));
    if (earlier !== undefined) return [earlier, label];
    seen.set(folded(label), label);
  }
  return undefined;
}
