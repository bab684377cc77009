/**
 * A set that is an attribute of the nodes in GraphML or GEXF, as we write it and as Gephi or NetworkX save it again.
 */
import { utf8Bytes, utf8Text } from "../../../base/bytes.js";
import { errorAt, streamSource } from "../bytes/source.js";
import { walkXml, type Element } from "../networks/xml.js";
import { Reading } from "../reading.js";
import type { SideText } from "./people-table.js";

/** The nodes as a CSV table of id, label and each attribute that `isWanted`. */
export async function nodesAsTable({ name, bytes }: SideText, isWanted: (title: string) => boolean): Promise<SideText> {
  const titles = new Map<string | undefined, string>();
  const nodes = new Map<Element | undefined, Map<string, string>>();
  const reading = new Reading({ name, blocks: streamSource(name, [bytes]).chunks }, () => {});
  await walkXml(reading, {
    root: /<gexf[\s>]/.test(utf8Text(bytes, 0, 1 << 16)) ? "gexf" : "graphml",
    open(element): void {
      const { name: tag, attributes, parent } = element;
      const title = attributes["attr.name"] ?? attributes.title ?? "";
      const ofNodes = (attributes.for ?? parent?.attributes.class) !== "edge";
      if ((tag === "key" || tag === "attribute") && ofNodes) titles.set(attributes.id, title);
      if (tag === "node")
        nodes.set(
          element,
          new Map([
            ["id", attributes.id ?? ""],
            ["label", attributes.label ?? ""],
          ]),
        );
      if (tag === "attvalue") nodes.get(parent?.parent)?.set(titles.get(attributes.for) ?? "", attributes.value ?? "");
    },
    close({ name: tag, attributes, parent, text: value }): void {
      if (tag === "data") nodes.get(parent)?.set(titles.get(attributes.key) ?? "", value.trim());
    },
  });
  const wanted = [...titles.values()].filter(isWanted);
  if (wanted.length === 0)
    throw errorAt(
      name,
      undefined,
      'this is a network whose nodes have no attribute "chosen". Give one that "mpids solve --output" wrote',
    );
  const headings = ["id", "label", ...wanted];
  const line = (cells: readonly string[]): string =>
    `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()}\n`;
  const rows = [...nodes.values()].map((node) => line(headings.map((heading) => node.get(heading) ?? "")));
  return { name, spreadsheet: true, bytes: utf8Bytes(line(headings) + rows.join("")) };
}
