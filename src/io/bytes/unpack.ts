/** Takes off gzip and zip. */
import { bytes } from "#platform";
import { latin1Text } from "../../base/bytes.js";
import { InputError, messageOf } from "../../base/errors.js";
import { flagOfKey } from "../../base/words.js";
import type { Picker } from "./parts.js";
import { collect, peek, type Chunks, type Source, type Unpacked } from "./source.js";

const MOST_LAYERS = 3;
const MOST_GUNZIPPED_BYTES = 50e9;

export async function unpack(source: Source, picker: Picker): Promise<Unpacked> {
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
      const part = await choosePart(name, parts, workbook, passed ? { ...picker, wanted: undefined } : picker);
      if (!passed) picker = { ...picker, wanted: undefined };
      if (!passed) chosen ??= { part: part.name, parts };
      source = part.open();
      if (workbook) return { ...source, ...chosen };
    } else {
      if (/\.xlsx?$/i.test(name) && /^(\xef\xbb\xbf)?\s*<|^\xff\xfe</.test(start))
        throw new InputError(
          `${name} is ${/<(\?xml|workbook)/i.test(start) && !/<html/i.test(start) ? "XML" : "HTML"} under a workbook's name, as some school systems export it. Open it in a spreadsheet, and save it as .xlsx or .csv`,
        );
      if (picker.wanted !== undefined)
        throw new InputError(
          `${name} is neither a workbook nor a zip archive, so ${flagOfKey(picker.option ?? "")} does not apply to it`,
        );
      return { name, chunks, ...chosen };
    }
  }
  throw new InputError(
    `${source.name} has more than ${MOST_LAYERS} layers of compression. Unpack it, and give the file inside`,
  );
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
