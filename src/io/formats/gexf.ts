/** GEXF, versions 1.0 to 1.3. Hierarchies are flattened, and a dynamic graph's edges all count. */
import type { Reading } from "../reading.js";
import { namesKind } from "../tables/headings.js";
import { xmlRoot, type Format } from "./format.js";
import { NodeTable } from "./node-table.js";
import { walkXml, type Element } from "./xml.js";

export const gexf: Format = {
  names: ["gexf"],
  title: "a GEXF file",
  endings: /\.gexf$/,
  recognise: (text, named) => (named ? xmlRoot(text) !== undefined : xmlRoot(text) === "gexf"),
  read: readGexf,
};

async function readGexf(reading: Reading): Promise<void> {
  const nodes = new NodeTable(reading);
  const children = new Map<Element | undefined, number>();
  const kinds = new Set<string | undefined>();
  const titles = new Map<string | undefined, string>();
  let [usual, node] = ["", -1];
  await walkXml(reading, {
    root: "gexf",
    open({ name, attributes, line, parent }: Element): void {
      if (name === "graph") {
        usual = attributes.defaultedgetype ?? "undirected";
        reading.directed ||= usual === "directed";
        reading.undirected = usual === "undirected";
      }
      if (name === "attribute" && parent?.attributes.class === "node")
        titles.set(attributes.id, attributes.title ?? "");
      if (name === "attribute" && parent?.attributes.class === "edge" && namesKind(attributes.title ?? ""))
        kinds.add(attributes.id);
      if (name === "attvalue" && parent?.parent?.name === "edge" && kinds.has(attributes.for ?? attributes.id))
        reading.values.classify(attributes.value);
      if (name === "attvalue" && parent?.parent?.name === "node")
        nodes.attribute(node, titles.get(attributes.for ?? attributes.id) ?? "", attributes.value ?? "", line);
      if (name !== "node" && name !== "edge") return;
      children.set(parent, (children.get(parent) ?? 0) + 1);
      if (name === "node") node = nodes.node(attributes.id, attributes.label, line);
      else {
        nodes.edge(attributes.source, attributes.target, line);
        reading.orient((attributes.type ?? usual) === "directed");
        reading.values.weigh(attributes.weight, line);
        reading.values.classify(attributes.kind);
      }
    },
    close(element: Element): void {
      const { name, attributes, line } = element;
      const found = children.get(element) ?? 0;
      if (
        (name === "nodes" || name === "edges") &&
        attributes.count !== undefined &&
        Number(attributes.count) !== found
      ) {
        reading.askIfWhole(line, `${attributes.count} ${name} are declared, and ${found} are listed`);
      }
    },
  });
  nodes.finish();
}
