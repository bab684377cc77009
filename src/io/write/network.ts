/**
 * The network as GraphML or GEXF, with each vertex's standing as attributes. A node's id is its label, as far as the
 * format allows. The text is put together directly, several times as fast as an XML builder does it.
 */
import { inPieces } from "../../base/words.js";
import type { Graph } from "../../network/graph.js";
import { xmlEscaped, xmlLabel, type Detail, type Roster } from "./roster.js";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const kindOf = ({ audience }: Graph): string => (audience ? "directed" : "undirected");

/** GraphML's ids are XML name tokens. Any other character is written by its code, as in `Ann_x0020_Lee`. */
function nameToken(label: string): string {
  const code = (mark: string): string => `_x${mark.charCodeAt(0).toString(16).padStart(4, "0")}_`;
  return xmlLabel(label).replace(/[^\w.:À-ÖØ-öø-ıΑ-ΡΣ-ώА-яぁ-ゔァ-ヺ一-龥가-힣-]/g, code);
}

/** Each tie's two ids as attributes, as it was surveyed. */
function* endsOf(graph: Graph, idOf: (label: string) => string): Generator<string> {
  const { vertexCount, neighbours, audience, labels, direction } = graph;
  const { start, items } = (direction === "in" && audience) || neighbours;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const source = idOf(labels.at(vertex));
    for (let at = start[vertex]; at < start[vertex + 1]; at++)
      if (audience || items[at] > vertex) yield `source="${source}" target="${idOf(labels.at(items[at]))}"`;
  }
}

const textOf = (text: string): string => xmlEscaped(xmlLabel(text));

/** Each of a vertex's details that is not blank, with its attribute's id. */
function filledIn(details: readonly Detail[], vertex: number, element: (id: string, text: string) => string): string {
  return details
    .map((detail, at) => (detail.at(vertex) === "" ? "" : element(`roll${at}`, textOf(detail.at(vertex)))))
    .join("");
}

function* graphmlLines({ graph, attributes, details }: Roster): Generator<string> {
  yield `${DECLARATION}\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`;
  for (const { name, type } of [{ name: "label", type: "string" }, ...attributes])
    yield `<key id="${name}" for="node" attr.name="${name}" attr.type="${type}"/>`;
  yield* details.map(
    ({ heading }, at) => `<key id="roll${at}" for="node" attr.name="${textOf(heading)}" attr.type="string"/>`,
  );
  yield `<graph edgedefault="${kindOf(graph)}">`;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const label = graph.labels.at(vertex);
    let line = `<node id="${nameToken(label)}"><data key="label">${textOf(label)}</data>`;
    for (const attribute of attributes) line += `<data key="${attribute.name}">${attribute.at(vertex)}</data>`;
    yield `${line}${filledIn(details, vertex, (id, text) => `<data key="${id}">${text}</data>`)}</node>`;
  }
  for (const ends of endsOf(graph, nameToken)) yield `<edge ${ends}/>`;
  yield "</graph></graphml>";
}

function* gexfLines({ graph, attributes, details }: Roster): Generator<string> {
  // NetworkX reads no later version.
  yield `${DECLARATION}\n<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">`;
  yield `<graph defaultedgetype="${kindOf(graph)}"><attributes class="node">`;
  for (const { name, type } of attributes)
    yield `<attribute id="${name}" title="${name}" type="${type === "int" ? "integer" : type}"/>`;
  yield* details.map(({ heading }, at) => `<attribute id="roll${at}" title="${textOf(heading)}" type="string"/>`);
  yield "</attributes><nodes>";
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const id = textOf(graph.labels.at(vertex));
    let line = `<node id="${id}" label="${id}"><attvalues>`;
    for (const attribute of attributes) line += `<attvalue for="${attribute.name}" value="${attribute.at(vertex)}"/>`;
    yield `${line}${filledIn(details, vertex, (key, text) => `<attvalue for="${key}" value="${text}"/>`)}</attvalues></node>`;
  }
  yield "</nodes><edges>";
  let count = 0;
  for (const ends of endsOf(graph, textOf)) yield `<edge id="${count++}" ${ends}/>`;
  yield "</edges></graph></gexf>";
}

export const graphmlOf = (roster: Roster): Iterable<string> => inPieces(graphmlLines(roster));
export const gexfOf = (roster: Roster): Iterable<string> => inPieces(gexfLines(roster));
