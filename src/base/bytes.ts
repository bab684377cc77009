import { bytes } from "#platform";

export const { utf8Text, latin1Text, utf8Bytes, writeUtf8, isUtf8, blankBytes, joinBytes, copyValues } = bytes;

export const NO_BYTES = blankBytes(0);

/** The reverse of `latin1Text`. */
export function latin1Bytes(text: string): Uint8Array {
  const array = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) array[at] = text.charCodeAt(at);
  return array;
}
