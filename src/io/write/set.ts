/** A set as lines or as CSV. */
import { positionsOf } from "../../base/arrays.js";
import { utf8Bytes } from "../../base/bytes.js";
import { csvLine } from "../../base/csv.js";
import type { Roster } from "./roster.js";

/** A label that a bare line would not give back is written as a JSON string. */
export function setAsLines(labels: readonly string[]): string {
  const line = (label: string): string =>
    /^$|^["\s]|\s$|\p{Cc}|^%PDF-|^BZh/u.test(label) ? JSON.stringify(label) : label;
  return labels.length === 0 ? "" : `${labels.map(line).join("\n")}\n`;
}

/** A table of nodes, as Gephi and spreadsheets read it. The byte-order mark makes Excel read it as UTF-8. */
export function setAsCsv({ graph, details }: Roster, chosen: Uint8Array): string {
  const row = (vertex: number): string => {
    const label = graph.labels.at(vertex);
    return csvLine([label, label, 1, ...details.map((detail) => detail.at(vertex) || undefined)]);
  };
  const text =
    csvLine(["Id", "Label", "Chosen", ...details.map(({ heading }) => heading)]) +
    Array.from(positionsOf(chosen), row).join("");
  return utf8Bytes(text).length === text.length ? text : `\ufeff${text}`;
}
