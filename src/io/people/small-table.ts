/** A short table with headings of our own, such as aliases or a manifest, as text or in a workbook. */
import { streamSource, type Source } from "../bytes/source.js";
import type { Row } from "../bytes/splitter.js";
import { openText } from "../bytes/text.js";
import { unpack } from "../bytes/unpack.js";
import { sampleTable } from "../tables/sample.js";
import { StoredRows } from "../tables/stored-rows.js";
import { sideTextOf } from "./side-text.js";

/** All its rows but the blank ones. `alone` is a heading that may be a table's only one, which then has no separator. */
export async function smallTable(
  source: Source,
  encoding?: string,
  alone?: string,
): Promise<{ name: string; rows: Row[] }> {
  const side = await sideTextOf(await unpack(source, { rate: () => Promise.resolve(1) }), encoding);
  const { name, bytes } = side;
  const rowsBy = (delimiter: string): Row[] => StoredRows.of(name, bytes, delimiter, () => false).slice(0);
  const lines = alone === undefined ? [] : rowsBy("\t");
  if (lines.some(({ cells }) => cells.length === 1 && cells[0].trim().toLowerCase() === alone))
    return { name, rows: lines };
  return { name, rows: rowsBy(sampleTable(await openText({ ...side, ...streamSource(name, [bytes]) })).delimiter) };
}
