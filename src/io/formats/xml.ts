/** Streams an XML document. Only XML's own five entities and character references are expanded; nothing is fetched. */
import { utf8Text } from "../../base/bytes.js";
import { forCommand } from "../../base/voice.js";
import type { Reading } from "../reading.js";
import { MOST_NESTING } from "./node-table.js";

export interface Element {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent: Element | undefined;
  text: string;
}

export interface XmlVisitor {
  readonly root: string;
  open(element: Element): void;
  close(element: Element): void;
}

/** Visits the document, except for any top-level `graph` after the first. */
export async function walkXml(reading: Reading, visitor: XmlVisitor): Promise<void> {
  const { SaxesParser } = await import("./xml-parser.js");
  const parser = new SaxesParser();
  let current: Element | undefined;
  let depth = 0;
  let graphs = 0;
  let skipped = 0;
  let ended = false;
  parser.on("error", (error) => {
    const cause = error.message.replace(/^\d+:\d+: /, "").replace(/\.$/, "");
    const advice = cause.includes("entity")
      ? "Entities are never expanded: write the characters themselves, and & as &amp;"
      : ended
        ? "The file may be truncated"
        : "Correct it, or export it again";
    throw reading.error(parser.line + skipped, `the XML is not well formed (${cause}). ${advice}`);
  });
  parser.on("opentag", ({ name, attributes }) => {
    current = { name: name.replace(/.*:/, ""), attributes, line: parser.line + skipped, parent: current, text: "" };
    if (++depth > MOST_NESTING) throw reading.error(current.line, `elements are nested more than ${MOST_NESTING} deep`);
    if (depth === 1 && current.name !== visitor.root)
      throw reading.error(
        current.line,
        `expected <${visitor.root}>, found <${name}>. Name another format${forCommand(` with --format`)}`,
      );
    if (depth === 2 && current.name === "graph" && ++graphs === 2) reading.askIfFirst(current.line);
    if (graphs < 2) visitor.open(current);
  });
  const addText = (text: string): void => {
    if (current && (current.text !== "" || text.trim() !== "")) current.text += text;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    if (current && graphs < 2) visitor.close(current);
    current = current?.parent;
    depth--;
  });
  let begun = false;
  for await (const block of reading.blocks) {
    const text = utf8Text(block);
    const kept: string = begun ? text : text.trimStart();
    if (!begun) skipped += text.slice(0, text.length - kept.length).split("\n").length - 1;
    begun ||= kept !== "";
    parser.write(kept);
  }
  ended = true;
  parser.close();
  if (graphs === 0) throw reading.error(undefined, "the document has no <graph>");
}
