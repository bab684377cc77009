/** Any text that announces no format, and any sheet, is a table. `tables/` works out how it holds its network. */
import { InputError } from "../../base/errors.js";
import { chooseReading } from "../tables/choice.js";
import { NoTies } from "../tables/doubts.js";
import { endColumns } from "../tables/headings.js";
import type { Format } from "./format.js";

export const table: Format = {
  names: ["csv", "xlsx", "edges", "adjlist", "matrix"],
  title: "a table",
  recognise: () => true,
  async read(reading, text, options) {
    const { proposal, key } = chooseReading(text, options);
    reading.rollKey = key;
    for (const { line, message } of proposal.notes) reading.note(line, message);
    reading.table = { shape: proposal.shape, columns: proposal.columns, options: proposal.options };
    await proposal.read(reading);
    if (reading.builder.isEmpty)
      throw new InputError(`${text.name} holds no edges, only comments or a header. Check the export that made it`);
  },
  rate(text, options) {
    try {
      return endColumns(chooseReading(text, options).proposal.columns.map(({ name = "" }) => name)) ? 3 : 2;
    } catch (error) {
      if (error instanceof NoTies) return 0;
      throw error;
    }
  },
};
