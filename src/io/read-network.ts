/** From a source of bytes to a graph: unpack it, decode it, find its format, and let that read it. */
import { InputError } from "../base/errors.js";
import type { ReadGraph } from "./account.js";
import { UTF_8 } from "./bytes/encoding.js";
import { askAboutHiddenRows, asTold } from "./bytes/hidden-rows.js";
import type { ArchivePart, Source } from "./bytes/source.js";
import { openText, type Text } from "./bytes/text.js";
import { unpack } from "./bytes/unpack.js";
import { finishReading } from "./finish.js";
import { formatNamed, formatOf } from "./formats/formats.js";
import type { ReadOptions } from "./options.js";
import { Reading, type ReadingOptions } from "./reading.js";

/** Unpacked and decoded. Of several sheets or members, it is the one that reads best as a network. */
export async function openNetwork(source: Source, options: ReadingOptions): Promise<Text> {
  const picker = { wanted: options.sheet, option: "sheet", rate: (part: ArchivePart) => ratePart(part, options) };
  const unpacked = await unpack(source, picker);
  return openText(
    asTold(unpacked, "network", options.hiddenRows) ?? askAboutHiddenRows(unpacked, "network"),
    options.encoding,
  );
}

/** The options that are repeated as they were given. */
const KEPT = [
  "where",
  "delimiter",
  "within",
  "peopleEncoding",
  "hiddenRows",
  "alias",
  "nearest",
  "dropUnknown",
  "assume",
] as const;

export async function readNetwork(source: Source, options: ReadingOptions): Promise<ReadGraph> {
  const named = options.format === undefined ? undefined : formatNamed(options.format);
  const text = await openNetwork(source, options);
  const { name, part, parts = [], spreadsheet, decoding } = text;
  if (text.complete && text.lines.every((line) => line.trim() === ""))
    throw new InputError(`${name} is empty. Check the download or export that made it`);

  const format = named ?? formatOf(text, options);
  const reading = new Reading(text, options);
  await format.read(reading, text, options);
  const { options: tableOptions, ...table } = reading.table ?? { options: {} };
  const { people, aliases } = options;
  const repeat: ReadOptions = {
    format: format.names[0],
    ...tableOptions,
    ...(parts.length > 1 && { sheet: part }),
    ...(typeof people === "string" && { people }),
    ...(typeof aliases === "string" && { aliases }),
    ...(decoding.encoding !== UTF_8 && { encoding: decoding.encoding }),
    ...Object.fromEntries(KEPT.flatMap((key) => (options[key] ? [[key, options[key]]] : []))),
  };
  const graph = await finishReading(reading, {
    format: reading.table && format.names[0] === "csv" && spreadsheet ? "xlsx" : format.names[0],
    ...(!spreadsheet && { encoding: decoding.encoding }),
    ...(part !== undefined && { sheet: part }),
    ...table,
    options: repeat,
  });
  if (!spreadsheet || parts.length < 2 || options.roll || format.names[0] === "nodexl") return graph;
  return (await import("./roll/other-sheets.js")).withOtherSheets(reading, text, graph);
}

/** A format that announces itself is surely a network. A table's rating is its reader's, up to this. */
const SURE = 3;
/** A likely part that is named for its edges comes before all others. */
const NAMED_FOR_EDGES = 2;
/** A text file beside a network is often its description. */
const PLAIN_TEXT = 0.5;

async function ratePart(part: ArchivePart, options: ReadingOptions): Promise<number> {
  const opened = part.open();
  const picker = { rate: (inner: ArchivePart) => ratePart(inner, options) };
  const text = await openText(opened.spreadsheet ? opened : await unpack(opened, picker), options.encoding);
  const rating = formatOf(text, options).rate?.(text, options) ?? SURE;
  if (rating === 0) return 0;
  const hinted = /edge|link|\bties?\b|connection/i.test(part.name.replace(/.*\//, ""));
  // Any sheet that can be read as ties may be the one that is meant, however well another reads.
  return (
    (opened.spreadsheet ? 1 : rating) + (hinted ? NAMED_FOR_EDGES : 0) - (/\.txt$/i.test(part.name) ? PLAIN_TEXT : 0)
  );
}
