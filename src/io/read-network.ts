/** From a source of bytes to a graph: unpack it, decode it, find its format, and let that read it. */
import { flagsText } from "../base/ask.js";
import { InputError } from "../base/errors.js";
import { quoted } from "../base/words.js";
import type { ReadGraph } from "./account.js";
import { checkedEncoding, UTF_8 } from "./bytes/encoding.js";
import { askAboutHiddenRows, asTold } from "./bytes/hidden-rows.js";
import { unfit } from "./bytes/parts.js";
import type { ArchivePart, Source } from "./bytes/source.js";
import { openText, type Text } from "./bytes/text.js";
import { unpack } from "./bytes/unpack.js";
import { finishReading } from "./finish.js";
import { formatNamed, formatOf } from "./formats/formats.js";
import type { ReadOptions } from "./options.js";
import { Reading } from "./reading.js";
import type { TableOptions } from "./tables/choice.js";

/** Unpacked and decoded. Of several sheets or members, it is the one that reads best as a network. */
export async function openNetwork(
  source: Source,
  options: TableOptions,
  warn: (warning: string) => void,
): Promise<Text> {
  if (options.encoding !== undefined) checkedEncoding(options.encoding);
  const picker = { wanted: options.sheet, option: "--sheet", rate: (part: ArchivePart) => ratePart(part, options) };
  const unpacked = await unpack(source, picker, warn);
  const { hiddenRows, encoding } = options;
  return openText(
    asTold(unpacked, "network", hiddenRows) ?? askAboutHiddenRows(unpacked, "network", hiddenRows),
    encoding,
    warn,
  );
}

export async function readNetwork(
  source: Source,
  options: TableOptions,
  warn: (warning: string) => void,
): Promise<ReadGraph> {
  const named = options.format === undefined ? undefined : formatNamed(options.format);
  const text = await openNetwork(source, options, warn);
  const { name, part, parts = [], spreadsheet, decoding } = text;
  if (text.complete && text.lines.every((line) => line.trim() === ""))
    throw new InputError(`${name} is empty. Check the download or export that made it`);

  const format = named ?? formatOf(text, options);
  if (options.where !== undefined && !format.rate)
    throw new InputError(`${name} is ${format.title}, and --where applies only to tables`);
  const reading = new Reading(text, warn, options);
  await format.read(reading, text, options);
  if (spreadsheet && !options.roll && format.names[0] !== "nodexl") await mentionRoll(text, options, warn);

  const { options: tableOptions, ...table } = reading.table ?? { options: {} };
  const repeat: ReadOptions = {
    format: format.names[0],
    ...tableOptions,
    ...(parts.length > 1 && { sheet: part }),
    ...(typeof options.people === "string" && { people: options.people }),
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

/** A sheet of nodes has the people without ties too, which the sheet of ties cannot show. */
async function mentionRoll(
  { name, part, parts = [] }: Text,
  options: ReadOptions,
  warn: (warning: string) => void,
): Promise<void> {
  const { rateAsRoll } = await import("./roll/read-roll.js");
  for (const other of parts.filter((each) => each.name !== part && !each.hidden)) {
    if ((await rateAsRoll(other, options).catch(unfit)) === 0) continue;
    const option = flagsText({ peopleSheet: other.name });
    return warn(
      `${name} also has the sheet ${quoted(other.name)}, which was not read. If it lists everyone, with ties or without, use ${option}`,
    );
  }
}

async function ratePart(part: ArchivePart, options: TableOptions): Promise<number> {
  const quiet = (): void => {};
  const opened = part.open();
  const picker = { rate: (inner: ArchivePart) => ratePart(inner, options) };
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
