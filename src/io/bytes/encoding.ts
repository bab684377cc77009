/** Which encoding a file is in. One holds for all of it, so that a name is the same text wherever it stands. */
import { latin1Bytes, latin1Text, utf8Bytes, utf8Text } from "../../base/bytes.js";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/words.js";

export const UTF_8 = "utf-8";
export const WINDOWS_1252 = "windows-1252";

/** Windows-1252 from 0x80 to 0x9f; the rest is Latin-1. Some Node releases decode the two alike, so this is our own. */
const HIGH_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** In bytes seen as Latin-1: a well-formed UTF-8 sequence, or else one stray byte. */
const SEQUENCE_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;

/** The standard name of an encoding. */
export function checkedEncoding(named: string): string {
  try {
    return new TextDecoder(named).encoding;
  } catch {
    throw new InputError(`unknown encoding ${quoted(named)}: use one such as utf-8, windows-1251, gbk or shift_jis`);
  }
}

/** A byte-order mark decides, then the user's word, an XML declaration, and last the bytes themselves. */
export function encodingOf(name: string, head: Uint8Array, named?: string): { encoding: string; guessed: boolean } {
  const start = latin1Text(head, 0, 1024);
  if (start.startsWith("\xff\xfe\0\0") || start.startsWith("\0\0\xfe\xff"))
    throw new InputError(`${name} is UTF-32 text. Save it as UTF-8`);
  const marked = { "\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be" }[start.slice(0, 2)];
  const known =
    marked ??
    (start.startsWith("\xef\xbb\xbf") ? UTF_8 : undefined) ??
    (named === undefined ? undefined : checkedEncoding(named)) ??
    wideEncoding(head.subarray(0, 1024)) ??
    declaredEncoding(start);
  if (known) return { encoding: known, guessed: false };
  const guessed = isLegacy(head);
  return { encoding: guessed ? WINDOWS_1252 : UTF_8, guessed };
}

/** In UTF-16, many of every second byte are zero. */
function wideEncoding(head: Uint8Array): string | undefined {
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at & 1] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 16 && zeros[1] > 8 * zeros[0]) return "utf-16le";
  return zeros[0] > head.length / 16 && zeros[0] > 8 * zeros[1] ? "utf-16be" : undefined;
}

/** Western declarations are often false, so the bytes decide among those. */
function declaredEncoding(start: string): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start)?.[1];
  return declared && !/^(utf|us-ascii|iso-8859-1$|latin-?1$|windows-1252|cp1252)/i.test(declared)
    ? declared
    : undefined;
}

/** Whether stray bytes outnumber UTF-8 sequences, none of which is an accented Latin letter: those are no accident. */
function isLegacy(head: Uint8Array): boolean {
  // The head may end in the middle of a sequence.
  const lines = latin1Text(head, 0, head.length < 1024 ? head.length : head.lastIndexOf(10) + 1);
  const pieces = lines.match(SEQUENCE_OR_STRAY) ?? [];
  const strays = pieces.filter((piece) => piece.length === 1).length;
  return 2 * strays > pieces.length && !pieces.some((piece) => piece.length === 2 && piece[0] === "\xc3");
}

function character1252(byte: string): string {
  return HIGH_1252[byte.charCodeAt(0) - 0x80] ?? byte;
}

export function fromWindows1252(block: Uint8Array): Uint8Array {
  return utf8Bytes(latin1Text(block).replace(/[\x80-\x9f]/g, character1252));
}

/** UTF-8 in which each byte that belongs to no sequence is taken for Windows-1252. */
export function withStraysMended(block: Uint8Array): Uint8Array {
  const mend = (piece: string): string => (piece.length > 1 ? utf8Text(latin1Bytes(piece)) : character1252(piece));
  return utf8Bytes(latin1Text(block).replace(SEQUENCE_OR_STRAY, mend));
}
