/** What a format is. Each is one file in this folder, and a line in formats.ts. */
import type { Text } from "../bytes/text.js";
import type { ReadOptions } from "../options.js";
import type { Reading, ReadingOptions } from "../reading.js";

export interface Format {
  /** For `--format`. */
  readonly names: readonly string[];
  /** Completes "the file is …". */
  readonly title: string;
  readonly endings?: RegExp;
  /** Whether the first lines are in this format. `named` says that the file has one of its endings. */
  recognise(text: Text, named: boolean, options: ReadOptions): boolean;
  /** Imports any heavy library only when it is called. */
  read(reading: Reading, text: Text, options: ReadingOptions): Promise<void>;
  /** Only for tables, which need not be networks: from 0 if this is none, to 3 if it says that it is one. */
  rate?(text: Text, options: ReadingOptions): number;
}

/** The first lines as one text. */
export function opening({ lines }: Text): string {
  return lines.join("\n").trimStart();
}

/**
 * Whether a file has brackets and is no table. One that is named for a bracketed format, but does not open like it,
 * still goes to that format's reader, which says best what is wrong.
 */
export function isBracketed(text: Text): boolean {
  const { code } = text;
  const isRow = (line: string): boolean => /^[^\s[\]{}<>]+([\s,;][^[\]{}<>]*)?$/.test(line);
  return !(code.length > 1 && code.slice(-20, -1).every(isRow)) && /[[{]/.test(opening(text));
}

/** The name of an XML document's root element, in lower case; `undefined` if the text is not XML. */
export function xmlRoot(text: Text): string | undefined {
  if (
    !text.lines
      .find((line) => line.trim() !== "")
      ?.trimStart()
      .startsWith("<")
  )
    return undefined;
  return /<(?:[\w.-]+:)?([\w.-]+)[\s>/]/.exec(opening(text).replace(/<!--.*?(-->|$)/gs, ""))?.[1].toLowerCase() ?? "";
}
