/** Which encoding a file is in. Nothing is guessed: bytes that do not decode are a question. */
import { ask } from "../../base/ask.js";
import { latin1Text } from "../../base/bytes.js";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/words.js";

export const UTF_8 = "utf-8";

/** The user's word on a file's encoding, and the library's option by which they give it. */
export interface EncodingWord {
  readonly named?: string;
  readonly option: "encoding" | "peopleEncoding";
}

/** What spreadsheets save in, by the languages that they serve. */
const USUAL = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  gbk: "simplified Chinese",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
  big5: "traditional Chinese",
  "windows-1254": "Turkish",
  "windows-1253": "Greek",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  macintosh: "Western European from a Mac",
};
const WIDE = { "utf-16le": "UTF-16", "utf-16be": "big-endian UTF-16" };
const UNPACK = "Unpack it, and give the file inside";

/** @internal Node's own decoder spoils Windows-1252. This one conforms to the standard, and plain UTF-8 does not need it. */
export const decoders = (): Promise<typeof import("@exodus/bytes/encoding-browser.js")> =>
  import("@exodus/bytes/encoding-browser.js");

/** A byte-order mark or an XML declaration decides, and then the user's word. `fixed` says that theirs does not count. */
export async function encodingOf(
  name: string,
  head: Uint8Array,
  named?: string,
): Promise<{ encoding: string; fixed: boolean }> {
  // A declaration of UTF-8 is only the default, and one of UTF-16 that can be read like this is false.
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(latin1Text(head, 0, 1024))?.[1];
  const label = declared ?? named;
  if (label === undefined && !(head[0] >= 0xef)) return { encoding: UTF_8, fixed: false };
  const { getBOMEncoding, normalizeEncoding } = await decoders();
  const marked = getBOMEncoding(head);
  const encoding = marked ?? normalizeEncoding(label ?? UTF_8);
  if (encoding && encoding !== "replacement") return { encoding, fixed: Boolean(marked ?? declared) };
  throw new InputError(
    `${name}: unknown encoding ${quoted(label ?? "")}. Use one such as utf-8, windows-1251, gbk or shift_jis`,
  );
}

/** Why `bytes` are not text in this `encoding`: they are some other kind of file, or in one of the encodings offered. */
export async function undecodable(
  name: string,
  bytes: Uint8Array,
  encoding: string,
  option: string | undefined,
): Promise<InputError> {
  const binary = bytes.subarray(0, 4096).some((byte) => byte < 9);
  const found = await (await import("file-type/core")).fileTypeFromBuffer(bytes).catch(() => undefined);
  // Text may begin like a short signature by chance.
  const kind = binary || found?.ext === "pdf" ? found : undefined;
  if (kind?.ext === "cfb")
    return new InputError(`${name} is an old or password-protected Office file. Save it as .xlsx or .csv`);
  if (kind && !/^(xml|mp1)$/.test(kind.ext))
    return new InputError(
      `${name} is a ${kind.ext.toUpperCase()} file, not text. ${/^(bz2|xz|7z|rar|zst|tar)/.test(kind.ext) ? UNPACK : "Export it as text or CSV"}`,
    );
  const { TextDecoder } = await decoders();
  const offers = Object.entries(binary ? WIDE : USUAL).flatMap(([other, language]) => {
    try {
      const text = new TextDecoder(other, { fatal: true }).decode(bytes, { stream: true });
      const [example] = (binary ? /.{1,40}/u : /[^\t\n\r,;"<>]{0,20}[^\0-~][^\t\n\r,;"<>]{0,20}/u).exec(text) ?? [""];
      const isText = !/(?![\t\n\r])\p{Cc}(?!$)/u.test(text) && /[\n\r]/.test(`${text}${binary ? "" : "\n"}`);
      return option && example && isText
        ? { summary: `It is ${language}, as in ${quoted(example)}`, options: { [option]: other } }
        : [];
    } catch {
      return [];
    }
  });
  return ask(
    `${name} is not ${encoding.toUpperCase()} text. ${offers.length > 0 ? "Say which encoding it has" : "Save it again as UTF-8"}`,
    offers,
  );
}
