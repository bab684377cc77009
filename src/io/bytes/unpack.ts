/** Takes off gzip and zip, and names the files that are not text at all. */
import { bytes } from "#platform";
import { latin1Text } from "../../base/bytes.js";
import { InputError, messageOf } from "../../base/errors.js";
import type { Picker } from "./parts.js";
import { collect, peek, type Chunks, type Source, type Unpacked } from "./source.js";

const MOST_LAYERS = 3;
const MOST_GUNZIPPED_BYTES = 50e9;

const UNPACK = "Unpack it, and give the network file inside";
const EXPORT = "Give a network file, such as an edge list";
/** What the first bytes say, as Latin-1 text. */
const SIGNATURES: readonly (readonly [string | RegExp, string])[] = [
  [/^BZh[1-9]1AY&SY/, `a bzip2 archive. ${UNPACK}`],
  ["\xfd7zXZ", `an xz archive. ${UNPACK}`],
  ["7z\xbc\xaf", `a 7z archive. ${UNPACK}`],
  ["Rar!\x1a", `a RAR archive. ${UNPACK}`],
  ["\x28\xb5\x2f\xfd", `a zstd archive. ${UNPACK}`],
  [/^.{257}ustar(\0| {2}\0)/s, `a tar archive. ${UNPACK}`],
  [/^%PDF-\d/, `a PDF document. ${EXPORT}`],
  ["\x89PNG", `a PNG picture. ${EXPORT}`],
  ["\xff\xd8\xff", `a JPEG picture. ${EXPORT}`],
  ["\xd0\xcf\x11\xe0", "an old or password-protected Office file. Save it as .xlsx or .csv"],
  ["SQLite format 3\0", `an SQLite database. ${EXPORT}`],
];

export async function unpack(source: Source, picker: Picker, warn: (warning: string) => void): Promise<Unpacked> {
  let chosen: Pick<Unpacked, "part" | "parts"> | undefined;
  for (let layer = 0; layer <= MOST_LAYERS; layer++) {
    const { name } = source;
    const { head, chunks } = await peek(source.chunks, 512);
    const start = latin1Text(head, 0, 512);
    if (start.startsWith("\x1f\x8b")) source = { name, chunks: gunzip(name, chunks) };
    else if (start.startsWith("PK\x03\x04") || start.startsWith("PK\x05\x06")) {
      const { openZip } = await import("./zip.js");
      const { parts, workbook } = await openZip(name, await collect({ name, chunks }));
      const { choosePart } = await import("./parts.js");
      // A name that the user gave is for the first choice that there is to make.
      const passed =
        !workbook && parts.length === 1 && parts[0].name !== picker.wanted && /\.xls[xm]$/i.test(parts[0].name);
      const part = await choosePart(name, parts, workbook, passed ? { ...picker, wanted: undefined } : picker, warn);
      if (!passed) picker = { ...picker, wanted: undefined };
      if (!passed) chosen ??= { part: part.name, parts };
      source = part.open();
      if (workbook) return { ...source, ...chosen };
    } else {
      const known = SIGNATURES.find(([sign]) => (typeof sign === "string" ? start.startsWith(sign) : sign.test(start)));
      if (known) throw new InputError(`${name} is ${known[1]}`);
      if (picker.wanted !== undefined)
        throw new InputError(
          `${name} is neither a workbook nor a zip archive, so ${picker.option} does not apply to it`,
        );
      return { name, chunks, ...chosen };
    }
  }
  throw new InputError(`${source.name} has more than ${MOST_LAYERS} layers of compression. ${UNPACK}`);
}

export async function* gunzip(name: string, chunks: Chunks): Chunks {
  let length = 0;
  try {
    for await (const chunk of bytes.gunzip(chunks)) {
      if ((length += chunk.length) > MOST_GUNZIPPED_BYTES)
        throw new InputError(`${name} unpacks to more than the limit of 50 GB`);
      yield chunk;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is a truncated or damaged gzip file (${messageOf(error)}). Download it again`);
  }
}
