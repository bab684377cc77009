/** The network as GraphML or GEXF, with each vertex's standing as attributes. A node's id is its label. */
import xmlbuilder from "xmlbuilder";
import type { Graph } from "../../graph/graph.js";
import { itemsOf } from "../../support/lists.js";
import { xmlLabel, type Roster } from "./roster.js";

/** Text is handed on in pieces of about this length, so that a large network is never held as text. */
const PIECE_LENGTH = 1 << 16;

type Document = xmlbuilder.XMLDocumentCB;

/** `write` yields whenever a piece may end. */
function* streamed(write: (xml: Document) => Iterable<void>): Generator<string> {
  let piece = "";
  const xml = xmlbuilder.begin((text: string) => void (piece += text));
  for (const steps = write(xml.dec("1.0", "UTF-8"))[Symbol.iterator](); !steps.next().done;) {
    // Indenting would put spaces into the values.
    xml.raw("\n");
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  xml.end();
  yield piece;
}

const kindOf = ({ audience }: Graph): string => (audience ? "directed" : "undirected");

/** As they were surveyed. */
function* edgesOf({
  vertexCount,
  neighbours,
  audience,
  labels,
  direction,
}: Graph): Generator<{ source: string; target: string }> {
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const source = xmlLabel(labels.at(vertex));
    for (const other of itemsOf((direction === "in" && audience) || neighbours, vertex))
      if (audience || other > vertex) yield { source, target: xmlLabel(labels.at(other)) };
  }
}

export function graphmlOf({ graph, attributes }: Roster): Iterable<string> {
  return streamed(function* (xml) {
    xml.ele("graphml", { xmlns: "http://graphml.graphdrawing.org/xmlns" });
    for (const { name, type } of [{ name: "label", type: "string" }, ...attributes])
      xml.ele("key", { id: name, for: "node", "attr.name": name, "attr.type": type }).up();
    xml.ele("graph", { edgedefault: kindOf(graph) });
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      const label = xmlLabel(graph.labels.at(vertex));
      xml.ele("node", { id: label }).ele("data", { key: "label" }, label).up();
      for (const attribute of attributes) xml.ele("data", { key: attribute.name }, String(attribute.at(vertex))).up();
      yield void xml.up();
    }
    for (const edge of edgesOf(graph)) yield void xml.ele("edge", edge).up();
  });
}

export function gexfOf({ graph, attributes }: Roster): Iterable<string> {
  return streamed(function* (xml) {
    // NetworkX reads no later version.
    xml.ele("gexf", { xmlns: "http://www.gexf.net/1.2draft", version: "1.2" });
    xml.ele("graph", { defaultedgetype: kindOf(graph) }).ele("attributes", { class: "node" });
    for (const { name, type } of attributes)
      xml.ele("attribute", { id: name, title: name, type: type === "int" ? "integer" : type }).up();
    xml.up().ele("nodes");
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      const label = xmlLabel(graph.labels.at(vertex));
      xml.ele("node", { id: label, label }).ele("attvalues");
      for (const attribute of attributes)
        xml.ele("attvalue", { for: attribute.name, value: String(attribute.at(vertex)) }).up();
      yield void xml.up().up();
    }
    xml.up().ele("edges");
    let id = 0;
    for (const edge of edgesOf(graph)) yield void xml.ele("edge", { id: id++, ...edge }).up();
  });
}
