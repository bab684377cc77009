/** A workbook with a row for everyone. Labels are text cells, so a spreadsheet neither runs nor rounds them. */
import writeWorkbook from "write-excel-file/node";
import { xmlLabel, type Roster } from "./roster.js";

const LABEL_WIDTH = 28;
const COUNT_WIDTH = 12;

/** The library looks strings up in a plain object, and would take "constructor" for one that it already has. */
function cellLabel(label: string): string {
  return label in Object.prototype ? JSON.stringify(label) : xmlLabel(label);
}

export function workbookOf({ graph, attributes }: Roster): Promise<Buffer> {
  const header = ["label", ...attributes.map(({ name }) => name)].map((name) => ({
    value: name[0].toUpperCase() + name.slice(1),
    fontWeight: "bold" as const,
  }));
  const rows = Array.from({ length: graph.vertexCount }, (_, vertex) => [
    { type: String, format: "@", value: cellLabel(graph.labels.at(vertex)) },
    ...attributes.map((attribute) => Number(attribute.at(vertex))),
  ]);
  const columns = header.map((_, column) => ({ width: column === 0 ? LABEL_WIDTH : COUNT_WIDTH }));
  return writeWorkbook([header, ...rows], { sheet: "People", stickyRowsCount: 1, columns }).toBuffer();
}
