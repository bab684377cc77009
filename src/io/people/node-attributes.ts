/** The nodes of GraphML or GEXF as a table: a roll, or a set as we write it and as Gephi or NetworkX save it again. */
import { joinBytes, utf8Bytes, utf8Text } from "../../base/bytes.js";
import { PIECE_LENGTH } from "../../base/words.js";
import { streamSource } from "../bytes/source.js";
import { walkXml, type Element } from "../formats/xml.js";
import { Reading } from "../reading.js";
import { quotedRow, type SideText } from "./side-text.js";

/** The columns are id, label and each attribute. */
export async function nodesAsTable({ name, bytes }: SideText): Promise<SideText> {
  const headings = ["id", "label"];
  const defaults: string[] = [];
  const columns = new Map<string | undefined, number>();
  const open = new Map<Element | undefined, string[]>();
  const rows: Uint8Array[] = [];
  const set = (node: Element | undefined, key: string | undefined, value: string): void => {
    const [cells, column] = [open.get(node), columns.get(key)];
    if (cells && column !== undefined) cells[column] = value.trim();
  };
  const reading = new Reading({ name, blocks: streamSource(name, [bytes]).chunks });
  let piece = "";
  await walkXml(reading, {
    root: /<gexf[\s>]/.test(utf8Text(bytes, 0, 1 << 16)) ? "gexf" : "graphml",
    open(element): void {
      const { name: tag, attributes, parent } = element;
      const title = attributes["attr.name"] ?? attributes.title;
      const ofNodes = /^(node|all)$/.test(attributes.for ?? parent?.attributes.class ?? "all");
      if ((tag === "key" || tag === "attribute") && ofNodes && title !== undefined)
        columns.set(attributes.id, title === "label" ? 1 : headings.push(title) - 1);
      if (tag === "node") open.set(element, [attributes.id ?? "", attributes.label ?? ""]);
      if (tag === "attvalue") set(parent?.parent, attributes.for ?? attributes.id, attributes.value ?? "");
    },
    close(element): void {
      const { name: tag, attributes, parent, text } = element;
      const column = columns.get(parent?.attributes.id);
      if (tag === "default" && column !== undefined && parent?.parent?.attributes.class !== "edge")
        defaults[column] = text.trim();
      if (tag === "data") set(parent, attributes.key, text);
      const cells = open.get(element);
      if (!cells) return;
      open.delete(element);
      piece += `${quotedRow(headings.map((_, at) => cells[at] ?? defaults[at] ?? ""))}\n`;
      if (piece.length < PIECE_LENGTH) return;
      rows.push(utf8Bytes(piece));
      piece = "";
    },
  });
  return {
    name,
    spreadsheet: true,
    bytes: joinBytes([utf8Bytes(`${quotedRow(headings)}\n`), ...rows, utf8Bytes(piece)]),
  };
}
