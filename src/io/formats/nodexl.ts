/** A NodeXL workbook: the sheet `Edges` is a table under a row of group headings, and `Vertices` lists everyone. */
import { collect } from "../bytes/source.js";
import type { Text } from "../bytes/text.js";
import { listOf } from "../options.js";
import type { Reading } from "../reading.js";
import { StoredRows } from "../tables/stored-rows.js";
import type { Format } from "./format.js";
import { table } from "./table.js";

const ENDS = ["Vertex 1", "Vertex 2"];

export const nodeXl: Format = {
  names: ["nodexl"],
  title: "a NodeXL workbook",
  recognise: ({ lines, part }) =>
    part === "Edges" && lines.slice(0, 2).some((line) => line.startsWith('"Vertex 1","Vertex 2"')),
  async read(reading, text, options) {
    // The group headings are no title to note.
    const lines = text.lines.map((line, index) => (index === 0 && !line.startsWith('"Vertex 1"') ? "" : line));
    // NodeXL itself leaves out the rows whose Visibility is "Skip".
    const where = [
      ...listOf(options.where),
      ...(lines.some((line) => /,Skip(,|$)/.test(line)) ? ["Visibility!=Skip"] : []),
    ];
    await table.read(reading, { ...text, lines }, { ...options, where, columns: options.columns ?? ENDS });
    if (reading.table) reading.table = { ...reading.table, options: { ...reading.table.options, format: "nodexl" } };
    await declareVertices(reading, text);
  },
  rate: () => 3,
};

async function declareVertices(reading: Reading, { name, parts }: Text): Promise<void> {
  const sheet = parts?.find((part) => part.name === "Vertices");
  if (!sheet) return;
  const rows = StoredRows.of(name, await collect(sheet.open()), ",", () => false).slice(0);
  const header = rows.findIndex(({ cells }) => cells[0] === "Vertex");
  const { builder } = reading;
  for (const { cells } of header < 0 ? [] : rows.slice(header + 1))
    if (cells[0]) builder.declareLast(builder.numbering.codeOfText(cells[0]));
}
