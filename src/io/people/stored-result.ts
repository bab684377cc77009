/** A result's JSON, before there is a network to hold it against. */
import { utf8Text } from "../../base/bytes.js";
import { InputError } from "../../base/errors.js";
import { parseJson } from "../bytes/json.js";
import { collect, type Source } from "../bytes/source.js";
import { openText } from "../bytes/text.js";
import { unpack } from "../bytes/unpack.js";

/** `undefined` for any other file. Whatever is wrong with it is said when it is read as a set. */
export async function resultIn(source: Source): Promise<Readonly<Record<string, unknown>> | undefined> {
  const picker = {
    rate: ({ name }: { name: string }) => Promise.resolve(Number(/\.json$/i.test(name))),
  };
  try {
    const { name, code, blocks, spreadsheet } = await openText(await unpack(source, picker));
    if (spreadsheet || !code[0]?.startsWith("{")) return undefined;
    return parseJson(name, utf8Text(await collect({ name, chunks: blocks }))) as Record<string, unknown>;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
