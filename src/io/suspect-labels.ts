/** Labels that are probably not one person each. They stay as the file has them, but the user is told. */
import { listed, quoted } from "../base/words.js";
import type { Graph } from "../network/graph.js";
import { TextTable } from "../network/text-table.js";
import { share } from "./tables/columns.js";
import { LIST_MARK, peopleIn } from "./tables/lists.js";

/** Larger networks are not typed by hand. */
const MOST_VERTICES = 200_000;

function folded(label: string): string {
  return label
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .replace(/(?<=\p{L}{2})[.,;]\s*$/u, "")
    .trim()
    .replace(/^(\d+)\.0+$/, "$1")
    .replace(/^0+(?=\d+$)/, "");
}

/** The warnings, if any. */
export function suspectLabels({ labels, vertexCount }: Graph): string[] {
  if (vertexCount > MOST_VERTICES || !(labels instanceof TextTable)) return [];
  const seen = new Map<string, string>();
  let alike: string[] | undefined;
  let several: string | undefined;
  let broken: string | undefined;
  const knows = (name: string): boolean => labels.find(name) >= 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const label = labels.at(vertex);
    const key = folded(label);
    const earlier = seen.get(key);
    if (earlier !== undefined) alike ??= [earlier, label];
    seen.set(key, label);
    const parts =
      several === undefined && LIST_MARK.test(label) ? peopleIn(label, (name) => name !== label && knows(name)) : [];
    if (parts.length > 1 && share(parts, knows) >= (/[;|]/.test(label) ? 0.5 : 1)) several = label;
    if (/[([{]/.test(label) !== /[)\]}]/.test(label)) broken ??= label;
  }
  return [
    alike && `${listed(alike.map(quoted))} look alike, but are separate vertices. If they are one, spell them the same`,
    several &&
      `${quoted(several)} is one vertex, but looks like several. Give each person a cell of their own, or their roll with --people`,
    broken &&
      `${quoted(broken)} has an unmatched bracket, so it may be a piece of a label that was split. Put labels that hold commas or spaces in quotes`,
  ].filter((warning) => typeof warning === "string");
}
