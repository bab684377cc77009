/**
 * Cytoscape's SIF: a source, a kind of tie, and any number of targets; or a vertex alone. Tabs, if any, separate them.
 */
import { quoted } from "../../base/words.js";
import { eachLine } from "../bytes/lines.js";
import type { Text } from "../bytes/text.js";
import type { Format } from "./format.js";

function splitter({ code }: Text): (line: string) => string[] {
  const separator = code.some((line) => line.includes("\t")) ? /\s*\t\s*/ : /\s+/;
  return (line) => line.split(separator);
}

export const sif: Format = {
  names: ["sif"],
  title: "a SIF file",
  endings: /\.sif$/,
  // Nothing in it says what it is. Under another name it is a table, whose columns tell the same.
  recognise(text, named, { columns, header }) {
    if (!named || columns || header) return false;
    const rows = text.code.map(splitter(text));
    return rows.some((cells) => cells.length > 2) && !rows.every((cells) => /^[\d.]+$/.test(cells[1] ?? ""));
  },
  async read(reading, text) {
    const { builder } = reading;
    const split = splitter(text);
    await eachLine(reading, (line) => {
      if (line.count === 0 || (line.isComment && /^[#%]+( |$)/.test(line.text))) return;
      const [source, kind, ...targets] = split(line.text);
      if (kind === undefined) builder.declareLast(builder.numbering.codeOfText(source));
      else if (targets.length === 0)
        throw reading.error(line.number, `expected a source, a kind of tie and a target, found ${quoted(line.text)}`);
      for (const target of targets) {
        builder.addLabelledEdge(source, target);
        reading.values.classify(kind);
      }
    });
  },
};
