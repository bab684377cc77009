/** Node-link JSON, as NetworkX, D3, graphology and Cytoscape write it. */
import { parseJson } from "../bytes/json.js";
import type { Reading } from "../reading.js";
import { namesKind } from "../tables/headings.js";
import { isBracketed, opening, type Format } from "./format.js";
import { NodeTable } from "./node-table.js";

type Fields = Readonly<Record<string, unknown>>;

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}

function idOf(value: unknown): string | undefined {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return String(value);
  // NetworkX writes a tuple as a flat list, and D3 replaces an edge's ends by the nodes themselves.
  if (Array.isArray(value)) return value.every((item) => typeof item !== "object") ? JSON.stringify(value) : undefined;
  const { id, name } = fieldsOf(value);
  return typeof (id ?? name) === "object" || (id ?? name) === undefined ? undefined : idOf(id ?? name);
}

export const nodeLink: Format = {
  names: ["json"],
  title: "node-link JSON",
  endings: /\.(json|cyjs)$/,
  recognise: (text, named) =>
    named ? isBracketed(text) : /^\{\s*("[^"\n]*"\s*:|\})|^\[\s*([[{]|\])/.test(opening(text)),
  read: readNodeLink,
};

/** Cytoscape.js may keep nodes and edges in one list. */
function sorted(elements: unknown): Fields {
  if (!Array.isArray(elements)) return fieldsOf(elements);
  const isEdge = (element: unknown): boolean => "source" in fieldsOf(fieldsOf(element).data);
  return { nodes: elements.filter((element) => !isEdge(element)), edges: elements.filter(isEdge) };
}

async function readNodeLink(reading: Reading): Promise<void> {
  const root = fieldsOf(parseJson(reading.name, await reading.text()));
  const holder = [root, sorted(root.elements), fieldsOf(root.graph)].find(({ links, edges }) =>
    Array.isArray(links ?? edges),
  );
  if (!holder || !Array.isArray(holder.nodes ?? [])) {
    throw reading.error(
      undefined,
      'this JSON is not a node-link network: it needs a list "nodes", and a list "links" or "edges"',
    );
  }
  const flatten = (item: unknown): Fields => ({
    ...fieldsOf(fieldsOf(item).attributes),
    ...fieldsOf(fieldsOf(item).data),
    ...fieldsOf(item),
  });
  const items = ((holder.nodes ?? []) as unknown[]).map((item): Fields =>
    typeof item === "object" ? flatten(item) : { id: item },
  );
  const links = ((holder.links ?? holder.edges) as unknown[]).map((item): Fields =>
    Array.isArray(item) ? { source: item[0], target: item[1] } : flatten(item),
  );
  const ends = links.flatMap((link) => [link.source ?? link.from, link.target ?? link.to]);
  const lacking = ends.findIndex((end) => idOf(end) === undefined);
  if (lacking >= 0)
    throw reading.error(
      undefined,
      `edge number ${(lacking >> 1) + 1} lacks its "source" or its "target". Give it both`,
    );
  reading.directed = holder.directed === true || fieldsOf(root.options).type === "directed";
  reading.undirected = holder.directed === false || fieldsOf(root.options).type === "undirected";
  const describe = (link: Fields): void => {
    const { undirected, directed, weight, value } = link;
    if (undirected === true || typeof directed === "boolean") reading.orient(directed === true);
    reading.values.weigh(weight ?? value);
    reading.values.classify(Object.entries(link).find(([name]) => namesKind(name))?.[1]);
  };
  if (!holder.nodes) {
    for (let i = 0; i < ends.length; i += 2) {
      reading.builder.addLabelledEdge(idOf(ends[i]) ?? "", idOf(ends[i + 1]) ?? "");
      describe(links[i / 2]);
    }
    return;
  }

  const positions = ends.every((end) => typeof end === "number" && end in items);
  const ids = items.map((item, index) => idOf(item.id ?? item.key ?? (positions ? index : item.name)));
  const known = new Set(ids);
  const byPosition = positions && !ends.every((end) => known.has(idOf(end)));
  if (byPosition)
    reading.note(
      undefined,
      "the edges do not use the nodes' ids, so their numbers were read as positions in the list of nodes",
    );
  const nodes = new NodeTable(reading);
  items.forEach((item, index) => {
    const node = nodes.node(ids[index], idOf(item.label ?? item.name));
    for (const [name, value] of Object.entries(item))
      if (typeof value !== "object") nodes.attribute(node, name, idOf(value) ?? "");
  });
  const idAt = (at: number): string | undefined => (byPosition ? ids[ends[at] as number] : idOf(ends[at]));
  for (let i = 0; i < ends.length; i += 2) {
    nodes.edge(idAt(i), idAt(i + 1));
    describe(links[i / 2]);
  }
  nodes.finish();
}
