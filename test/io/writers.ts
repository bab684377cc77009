/** Writes a graph in each format. `named` formats carry labels; `whole` ones keep isolated vertices. */
import { strToU8, zipSync } from "fflate";
import { neighboursOf, range } from "../helpers/graphs.js";

const lines = (...parts) => `${parts.flat().join("\n")}\n`;
const xml = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const csv = (text) => `"${text.replaceAll('"', '""')}"`;
const backslashed = (text) => `"${text.replaceAll('"', '\\"')}"`;
const pairs = (edges, joint = " ", lead = "") => edges.map(([u, v]) => `${lead}${u + 1}${joint}${v + 1}`);

/** A row with the field `hidden` is hidden, and so are the columns from `hiddenFrom` on. */
export function xlsx(sheets, hiddenFrom = undefined) {
  const names = Object.keys(sheets);
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (value, place) =>
    typeof value === "string"
      ? `<c r="${place}" t="inlineStr"><is><t>${xml(value)}</t></is></c>`
      : `<c r="${place}"><v>${value}</v></c>`;
  const row = (cells, index) =>
    `<row r="${index + 1}"${cells.hidden ? ' hidden="1"' : ""}>${cells.map((value, column) => cell(value, `${"ABCDEFGHIJKL"[column]}${index + 1}`)).join("")}</row>`;
  const files = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${names.map((_, at) => `<Relationship Id="r${at}" Type="${relations}/worksheet" Target="worksheets/sheet${at}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet ${main}>${hiddenFrom ? `<cols><col min="${hiddenFrom}" max="12" hidden="1"/></cols>` : ""}<sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)]))));
}

const adjacency = (graph) =>
  neighboursOf(graph).map((list) => range(graph.count).map((other) => Number(list.includes(other))));

export const WRITERS = {
  snap: { write: ({ edges }) => lines("# a network", "# FromNodeId\tToNodeId", pairs(edges, "\t")) },
  weighted: { write: ({ edges }) => lines(pairs(edges, ",").map((line) => `${line},0.5`)) },
  counts: { whole: true, write: ({ count, edges }) => lines(count, edges.length, pairs(edges)) },
  "counts on one line": { whole: true, write: ({ count, edges }) => lines(`${count} ${edges.length}`, pairs(edges)) },
  dimacs: {
    whole: true,
    write: ({ count, edges }) => lines("c a network", `p edge ${count} ${edges.length}`, pairs(edges, " ", "e ")),
  },
  pace: { whole: true, write: ({ count, edges }) => lines(`p ds ${count} ${edges.length}`, pairs(edges)) },
  mtx: {
    whole: true,
    write: ({ count, edges }) =>
      lines("%%MatrixMarket matrix coordinate pattern symmetric", `${count} ${count} ${edges.length}`, pairs(edges)),
  },
  "dense mtx": {
    whole: true,
    write: (graph) =>
      lines("%%MatrixMarket matrix array real general", `${graph.count} ${graph.count}`, adjacency(graph).flat()),
  },
  metis: {
    whole: true,
    write: (graph) =>
      lines(
        `${graph.count} ${graph.edges.length}`,
        neighboursOf(graph).map((list) => list.map((v) => v + 1).join(" ")),
      ),
  },
  "weighted metis": {
    whole: true,
    write: (graph) =>
      lines(
        `${graph.count} ${graph.edges.length} 011`,
        neighboursOf(graph).map((list) => `9 ${list.map((v) => `${v + 1} 4`).join(" ")}`),
      ),
  },
  csv: {
    named: true,
    write: ({ edges }, names) =>
      lines(
        "Weight,Target,Source",
        edges.map(([u, v]) => `1,${csv(names[u])},${csv(names[v])}`),
      ),
  },
  semicolons: {
    named: true,
    write: ({ edges }, names) =>
      lines(
        "sep=;",
        "Our ties;;",
        "FROM;TO;",
        edges.map(([u, v]) => ` ${csv(names[u])} ;${csv(names[v])};`),
      ),
  },
  xlsx: {
    named: true,
    binary: true,
    write: ({ edges }, names) =>
      xlsx({
        People: [["Id", "Label"]],
        Ties: [["Source", "Target"], ...edges.map((edge) => edge.map((v) => names[v]))],
      }),
  },
  matrix: {
    named: true,
    whole: true,
    write: (graph, names) =>
      lines(
        ["", ...names.map(csv)].join(),
        adjacency(graph).map((row, v) => [csv(names[v]), ...row].join()),
      ),
  },
  pajek: {
    named: true,
    whole: true,
    write: ({ count, edges }, names) =>
      lines(
        `*Vertices ${count}`,
        names.map((name, v) => `${v + 1} ${backslashed(name)} 0.1 0.2`),
        "*Arcs",
        "*Edges",
        pairs(edges),
      ),
  },
  "pajek matrix": {
    whole: true,
    write: (graph) =>
      lines(
        `*Vertices ${graph.count}`,
        "*Matrix",
        adjacency(graph).map((row) => row.join(" ")),
      ),
  },
  "dl matrix": {
    named: true,
    whole: true,
    write: (graph, names) =>
      lines(
        `DL N=${graph.count}`,
        "FORMAT = FULLMATRIX DIAGONAL PRESENT",
        "LABELS:",
        names.map(csv),
        "DATA:",
        adjacency(graph).map((row) => row.join(" ")),
      ),
  },
  "dl edge list": {
    whole: true,
    write: ({ count, edges }) => lines(`dl n = ${count}, format = edgelist1`, "data:", pairs(edges)),
  },
  "dl node list": {
    named: true,
    write: ({ edges }, names) =>
      lines(
        `dl n=${new Set(edges.flat()).size} format=nodelist1`,
        "labels embedded",
        "data:",
        [...new Set(edges.map(([u]) => u))].map((u) =>
          [u, ...edges.filter(([from]) => from === u).map(([, v]) => v)].map((v) => csv(names[v])).join(" "),
        ),
      ),
  },
  sif: {
    named: true,
    whole: true,
    name: "input.sif",
    write: ({ edges }, names) =>
      lines(
        edges.map(([u, v]) => `${names[u]}\tpp\t${names[v]}`),
        names,
      ),
  },
  tgf: {
    named: true,
    whole: true,
    write: ({ edges }, names) =>
      lines(
        names.map((name, v) => `${v + 1} ${name}`),
        "#",
        pairs(edges),
      ),
  },
  nodexl: {
    named: true,
    whole: true,
    binary: true,
    write: ({ edges }, names) =>
      xlsx({
        Edges: [
          ["", "", "Visual Properties"],
          ["Vertex 1", "Vertex 2", "Color"],
          ...edges.map((edge) => edge.map((v) => names[v])),
        ],
        Vertices: [["", "Visual Properties"], ["Vertex", "Color"], ...names.map((name) => [name])],
      }),
  },
  gml: {
    named: true,
    whole: true,
    write: ({ edges }, names) =>
      lines(
        'Creator "test"',
        "graph [",
        names.map((name, v) => `node [ id ${v} label "${xml(name)}" graphics [ id 0 ] ]`),
        edges.map(([u, v]) => `edge [ source ${u} target ${v} ]`),
        "]",
      ),
  },
  graphml: {
    named: true,
    whole: true,
    write: ({ edges }, names) =>
      lines(
        '<graphml><key id="d0" for="node" attr.name="name"/><graph>',
        edges.map(([u, v]) => `<edge source="n${u}" target="n${v}"/>`),
        names.map((name, v) => `<node id="n${v}"><data key="d0">${xml(name)}</data></node>`),
        "</graph></graphml>",
      ),
  },
  gexf: {
    named: true,
    whole: true,
    write: ({ edges }, names) =>
      lines(
        '<?xml version="1.0"?>',
        "<gexf><graph><nodes>",
        names.map((name, v) => `<node id="${v}" label="${xml(name)}"/>`),
        "</nodes><edges>",
        edges.map(([u, v]) => `<edge source="${u}" target="${v}"/>`),
        "</edges></graph></gexf>",
      ),
  },
  dot: {
    named: true,
    whole: true,
    write: ({ edges }, names) =>
      lines(
        "// a network",
        "strict graph {",
        names.map(backslashed),
        edges.map((edge) => edge.map((v) => backslashed(names[v])).join(" -- ")),
        "}",
      ),
  },
  json: {
    named: true,
    whole: true,
    write: ({ edges }, names) =>
      JSON.stringify(
        { nodes: names.map((id) => ({ id })), links: edges.map(([u, v]) => ({ source: names[u], target: names[v] })) },
        null,
        1,
      ),
  },
  "json by position": {
    named: true,
    whole: true,
    write: ({ edges }, names) =>
      JSON.stringify({
        nodes: names.map((name) => ({ name })),
        edges: edges.map(([source, target]) => ({ source, target })),
      }),
  },
};
