/** From a source of bytes to a graph: unpack it, decode it, find its format, and let that read it. */
import { InputError } from "../../base/errors.js";
import type { Direction } from "../graph.js";
import type { ReadGraph } from "./account.js";
import { checkedEncoding, UTF_8 } from "./bytes/encoding.js";
import type { ArchivePart, Source } from "./bytes/source.js";
import { openText } from "./bytes/text.js";
import { unpack } from "./bytes/unpack.js";
import { finishReading } from "./finish.js";
import { formatNamed, formatOf } from "./networks/formats.js";
import type { ReadOptions } from "./options.js";
import { Reading } from "./reading.js";

export async function readNetwork(
  source: Source,
  options: ReadOptions & { readonly direction?: Direction },
  warn: (warning: string) => void,
): Promise<ReadGraph> {
  const named = options.format === undefined ? undefined : formatNamed(options.format);
  if (options.encoding !== undefined) checkedEncoding(options.encoding);
  const picker = { wanted: options.sheet, nameable: true, rate: (part: ArchivePart) => ratePart(part, options) };
  const text = await openText(await unpack(source, picker, warn), options.encoding, warn);
  const { name, part, parts = [], spreadsheet, decoding } = text;
  if (text.complete && text.lines.every((line) => line.trim() === ""))
    throw new InputError(`${name} is empty. Check the download or export that made it`);

  const format = named ?? formatOf(text, options);
  if (options.where !== undefined && !format.rate)
    throw new InputError(`${name} is ${format.title}, and --where applies only to tables`);
  const reading = new Reading(text, warn, options.direction);
  await format.read(reading, text, options);

  const { options: tableOptions, ...table } = reading.table ?? { options: {} };
  const repeat: ReadOptions = {
    format: format.names[0],
    ...tableOptions,
    ...(parts.length > 1 && { sheet: part }),
    ...(decoding.encoding !== UTF_8 && { encoding: decoding.encoding }),
  };
  return finishReading(reading, {
    format: reading.table && format.names[0] === "csv" && spreadsheet ? "xlsx" : format.names[0],
    ...(!spreadsheet && { encoding: decoding.encoding }),
    ...(part !== undefined && { sheet: part }),
    ...table,
    options: repeat,
  });
}

/** A format that announces itself is surely a network. A table's rating is its reader's, up to this. */
const SURE = 3;
/** A likely part that is named for its edges comes before all others. */
const NAMED_FOR_EDGES = 2;
/** A text file beside a network is often its description. */
const PLAIN_TEXT = 0.5;

async function ratePart(part: ArchivePart, options: ReadOptions): Promise<number> {
  const quiet = (): void => {};
  const opened = part.open();
  const picker = { nameable: false, rate: (inner: ArchivePart) => ratePart(inner, options) };
  const text = await openText(
    opened.spreadsheet ? opened : await unpack(opened, picker, quiet),
    options.encoding,
    quiet,
  );
  const rating = formatOf(text, options).rate?.(text, options) ?? SURE;
  if (rating === 0) return 0;
  const hinted = /edge|link|\bties?\b|connection/i.test(part.name.replace(/.*\//, ""));
  return rating + (hinted ? NAMED_FOR_EDGES : 0) - (/\.txt$/i.test(part.name) ? PLAIN_TEXT : 0);
}
