/** Any text that announces no format, and any sheet, is a table. `tables/` works out how it holds its network. */
import { InputError } from "../../base/errors.js";
import { chooseReading } from "../tables/choice.js";
import { endColumns } from "../tables/headings.js";
import type { Format } from "./format.js";

export const table: Format = {
  names: ["csv", "xlsx", "edges", "adjlist", "matrix"],
  title: "a table",
  recognise: () => true,
  async read(reading, text, options) {
    const { proposal, warnings, key } = chooseReading(text, options);
    reading.rollKey = key;
    for (const { line, message } of warnings) reading.warn(line, message);
    reading.table = { shape: proposal.shape, columns: proposal.columns, options: proposal.options };
    await proposal.read(reading);
    if (reading.builder.isEmpty)
      throw new InputError(`${text.name} holds no edges, only comments or a header. Check the export that made it`);
  },
  rate(text, options) {
    const { proposal } = chooseReading(text, options);
    if (proposal.fit !== "explains") return proposal.fit === "possible" ? 1 : 0;
    return endColumns(proposal.columns.map(({ name = "" }) => name)) ? 3 : 2;
  },
};
