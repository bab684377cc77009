/** The top of a file as it was split, whether or not it can be read: what a user needs to put the reading right. */
import type { Source } from "./bytes/source.js";
import { formatOf } from "./formats/formats.js";
import { openNetwork } from "./read-network.js";
import type { ReadingOptions } from "./reading.js";
import { frameTable } from "./tables/frame.js";
import { topByRoll } from "./tables/registers.js";
import { sampleTable } from "./tables/sample.js";

const ROWS_SHOWN = 4;

export interface Preview {
  /** The sheets or members, if there is more than one. */
  readonly parts: readonly string[];
  /** Only for a table. */
  readonly table?: { readonly headings: readonly string[]; readonly rows: readonly (readonly string[])[] };
}

export async function previewOf(source: Source, options: ReadingOptions): Promise<Preview> {
  const text = await openNetwork(source, options);
  const parts = (text.parts?.length ?? 0) > 1 ? (text.parts ?? []).map(({ name }) => name) : [];
  if (!formatOf(text, options).rate) return { parts };
  const sample = sampleTable(text, options.delimiter);
  const top = options.roll && options.header === undefined ? topByRoll(sample, options.roll) : undefined;
  const { columns, rows } = frameTable(text.name, sample, { header: options.header }, false, top);
  return {
    parts,
    table: {
      headings: columns.map(({ heading = "" }) => heading),
      rows: rows.slice(0, ROWS_SHOWN).map(({ cells }) => cells),
    },
  };
}
