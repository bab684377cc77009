/** GraphML. Nested graphs are flattened. A node's name is its `label` or `name` data, or yEd's node label. */
import type { Reading } from "../reading.js";
import { namesKind } from "../tables/headings.js";
import { xmlRoot, type Format } from "./format.js";
import { NodeTable } from "./node-table.js";
import { walkXml, type Element } from "./xml.js";

export const graphml: Format = {
  names: ["graphml"],
  title: "a GraphML file",
  endings: /\.graphml$/,
  recognise: (text, named) => (named ? xmlRoot(text) !== undefined : xmlRoot(text) === "graphml"),
  read: readGraphml,
};

async function readGraphml(reading: Reading): Promise<void> {
  const nodes = new NodeTable(reading);
  const keyNames = new Map<string | undefined, string>();
  const openNodes: { index: number; names: Map<string, string> }[] = [];
  await walkXml(reading, {
    root: "graphml",
    open({ name, attributes, line, parent }: Element): void {
      if (name === "key") keyNames.set(attributes.id, (attributes["attr.name"] ?? attributes.id ?? "").toLowerCase());
      if (name === "graph") reading.directed ||= attributes.edgedefault === "directed";
      if (name === "graph") reading.undirected ||= attributes.edgedefault === "undirected";
      if (parent?.name !== "graph") return;
      if (name === "node") openNodes.push({ index: nodes.node(attributes.id, undefined, line), names: new Map() });
      if (name === "hyperedge")
        throw reading.error(line, "a hyperedge joins more than two nodes. Replace it by plain edges");
      if (name !== "edge") return;
      nodes.edge(attributes.source, attributes.target, line);
      const said = attributes.directed ?? parent.attributes.edgedefault;
      if (said !== undefined) reading.orient(/^(true|1|directed)$/.test(said));
    },
    close({ name, attributes, line, parent, text }: Element): void {
      const meaning = name === "data" ? (keyNames.get(attributes.key) ?? attributes.key ?? "") : "";
      const node = openNodes.at(-1);
      if (parent?.name === "edge" && meaning === "weight") reading.values.weigh(text, line);
      if (parent?.name === "edge" && namesKind(meaning)) reading.values.classify(text);
      if (!node) return;
      if (parent?.name === "node" && text !== "") node.names.set(meaning, text);
      if (parent?.name === "node" && name === "data") nodes.attribute(node.index, meaning, text, line);
      if (name === "NodeLabel" && text !== "" && !node.names.has(name)) node.names.set(name, text.trim());
      if (name !== "node" || parent?.name !== "graph") return;
      nodes.rename(node.index, node.names.get("label") ?? node.names.get("name") ?? node.names.get("NodeLabel"));
      openNodes.pop();
    },
  });
  nodes.finish();
}
