import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { questionOf } from "../helpers/questions.js";
import { read } from "./read.js";
import { xlsx } from "./writers.js";

const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

test.each([
  ["a header with spaces", "from to\na b\nb c", "a~b b~c", ""],
  ["a numbered header", "node_1,node_2\n0,1\n1,2", "0~1 1~2", ""],
  ["numbered labels", "node1 node2\nnode3 node4", "node1~node2 node3~node4", ""],
  ["an unknown header over integers", "wer,wen\n1,2\n2,3", "1~2 2~3", ""],
  ["a title above integers", "My small network\n1 2\n2 3\n3 4", "1~2 2~3 3~4", "title"],
  ["a title with a comma", "Ties, spring 2020\nSource;Target\na;b\nb;c", "a~b b~c", "title"],
  ["a pandas index", ",a,b\n0,x,y\n1,y,z", "x~y y~z", ""],
  ["R's row names", '"from" "to"\n"1" "a b" "c"\n"2" "c" "d"', "a b~c c~d", ""],
  ["NetworkX's attributes", "a b {'weight': 1, 'x': 2}\nb a {}", "a~b", "1 repeated edge"],
  ["decimal commas beside spaces", "1 2 0,5\n2 3 1,5", "1~2 2~3", "dropped weights"],
  ["tabs with names", "Ann Lee\tBo\nBo\tAnn Lee", "Ann Lee~Bo", "repeated"],
  ["hashes in labels", "# a comment\nC#,#tag\n#tag,F#\nF#,C#", "#tag~C# #tag~F# C#~F#", ""],
  ["a commented edge", "1 2\n#2 3\n3 4 # a note\n", "1~2 3~4", ""],
  ["a comment with a quote", 'Source,Target\n"a",b\n# say, "hi\nb,c', "a~b b~c", ""],
  ["a cell with a line break", 'Source,Target\n"a\nb",c\nc,d', "a\nb~c c~d", ""],
  ["empty rows and columns", ",,\n,Source,Target,\n,a,b,\n,,,\n,b,c,", "a~b b~c", ""],
  ["edges listed twice", "p edge 2 1\ne 1 2\ne 2 1", "1~2", "both directions"],
  ["KONECT's two id spaces", "% bip unweighted\n1 1\n2 1", "left:1~right:1 left:2~right:1", "kept apart"],
  [
    "a rectangular matrix",
    "%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1",
    "column:1~row:1",
    "not square",
  ],
  ["a matrix with its header in capitals", ",A,B\na,0,1\nb,1,0", "A~B", ""],
  ["a matrix with its labels last", "c,b,a,\n0,1,0,a\n1,0,1,b\n0,1,0,c", "a~b b~c", ""],
  ["an exponent among integers", "1 2\n2 7e3\n7000 1", "1~2 1~7000 2~7000", "was taken for 7000"],
  ["exponents alone", "Source,Target\n1e1,2e1\n2e1,3e1", "1e1~2e1 2e1~3e1", ""],
  ["lists after a colon", "Ann Lee: Bo Ray, Cy\nBo Ray: Cy\nCy:", "Ann Lee~Bo Ray Ann Lee~Cy Bo Ray~Cy", ""],
  ["lists in brackets after a colon", "a: ['b', 'c']\nb: ['c']\nc: []", "a~b a~c b~c", ""],
  ["times before the ends", "09:10,a,b\n10:20,b,c\n11:30,c,a", "a~b a~c b~c", ""],
  ["UCINET without DATA:", "DL N=3\nFORMAT=FULLMATRIX\nLABELS:\n7 8\n9\n0 1 0\n1 0 1\n0 1 0", "7~8 8~9", ""],
  ["UCINET's edges without DATA:", "DL N=3 FORMAT=EDGELIST1\n1 2\n2 3", "1~2 2~3", "direction"],
  ["a matrix of counts", ",a,b,c\na,0,85,40\nb,85,0,0\nc,40,0,0", "a~b a~c", "dropped weights"],
  ["a vertex 0 that names nobody", "Source,Target\n1,0\n2,0\n2,1", "0~1 0~2 1~2", ""],
  ["a bare matrix", "0 1 0\n1 0 1\n0 1 0", "1~2 2~3", "adjacency matrix"],
  ["an adjacency list", "0 1 2 3\n1 2\n2\n3", "0~1 0~2 0~3 1~2", ""],
  ["a METIS cycle", "4 4\n2 4\n1 3\n2 4\n1 3", "1~2 1~4 2~3 3~4", ""],
  ["a two-mode Pajek matrix", "*Vertices 3 1\n*Matrix\n1 1\n*Partition p\n*Vertices 3\n1\n2\n2", "1~2 1~3", ""],
  [
    "one name for two nodes",
    'graph [ node [ id 1 label "A" ] node [ id 2 label "A" ] edge [ source 1 target 2 ] ]',
    "A (1)~A (2)",
    "share a name",
  ],
  ["DOT's subgraphs and numerals", 'digraph { 007 -> {7 "a"+"b"} }', "007~7 007~ab", "direction"],
  [
    "JSON ids beyond 2^53",
    '{"nodes":[{"id":9007199254740993},{"id":9007199254740992}],"links":[{"source":9007199254740993,"target":9007199254740992}]}',
    "9007199254740992~9007199254740993",
    "",
  ],
  [
    "a workbook's long numbers",
    xlsx({
      One: [
        [9007199254740993n, 9007199254740992n],
        [1, 2],
      ],
    }),
    "1~2 9007199254740992~9007199254740993",
    "",
  ],
  ["a zip with nodes and edges", zip({ "nodes.csv": "Id\n1", "edges.csv": "1,2" }), "1~2", ""],
])("%s", async (_, content, edges, note) => {
  const graph = await read(content);
  expect(graph.edges.join(" ")).toBe(edges);
  expect(graph.notes).toEqual(note === "" ? "" : expect.stringContaining(note));
});

// Each has its cause, and the network that each choice gives, in their order.
test.each([
  ["Ann,Bo\nCy,Di", "could be a header", ["Cy~Di", "Ann~Bo Cy~Di"]],
  ["3 9\n1 2\n2 3\n1 3", "truncated", ["1~2 1~3 2~3 3~9", "1~2 1~3 2~3"]],
  ["1 2 1\n2 3 0\n3 4 -1", "negative weight", ["1~2", "1~2 3~4"]],
  ["# Directed graph\n# Nodes: 3 Edges: 5\n1\t2\n", "truncated", ["1~2"]],
  ["Source,Target\nAnn Lee,Bo\nann  lee,Bo", "look alike", ["Ann Lee~Bo", "Ann Lee~Bo Bo~ann  lee"]],
  ["Source,Target\nAnn,Bo\nAnn.,Bo", "look alike", ["Ann~Bo", "Ann.~Bo Ann~Bo"]],
  ["Ann Lee Bo\nAnn Ray Bo", "put them in quotes", ["Ann~Lee Ann~Ray"]],
  ["Source,Target\na,b\n,c", "line 3: this row names someone", ["a~b a~c", "a~b"]],
  ["Source,Target\nAnn,Bo\nBo,Cy\n(0,Ann", "unmatched bracket", ["(0~Ann Ann~Bo Bo~Cy"]],
  ["DL N=3\nDATA:\n0 1 0\n9 0 0\n0 9 0", "9 is far from the other values", ["1~2", "1~2 2~3"]],
  [
    "ego,alter\nAnn,Bo\nBo,Cy\nCy,Di\nDi,Ed\nEd,Ann\nEd,absent",
    '"absent" is named and has no row',
    ["Ann~Bo Ann~Ed Bo~Cy Cy~Di Di~Ed", "Ann~Bo Ann~Ed Bo~Cy Cy~Di Di~Ed Ed~absent"],
  ],
  ["from,to,type\na,b,friend\nb,c,bully\nc,d,friend", "several kinds of tie", ["a~b c~d", "b~c", "a~b b~c c~d"]],
])("%j is a question", async (content, cause, networks) => {
  const { message, choices } = await questionOf(read(content));
  expect(message).toContain(cause);
  const graphs = await Promise.all(choices.map(({ options }) => read(content, options)));
  expect(graphs.map(({ edges }) => edges.join(" "))).toEqual(networks);
});

test.each([
  ["Ann,Bo\nCy,Di", { header: true }, "Cy~Di"],
  ["source,target\na,b", { header: false }, "a~b source~target"],
  ["3 2\n1 2\n1 3", { header: false }, "1~2 1~3 2~3"],
  ["when,who,whom\n9,a,b", { columns: ["Who", "whom"] }, "a~b"],
  ["9,1,2\n9,2,3", { columns: [2, 3] }, "1~2 2~3"],
  ["a,b,strength\nx,y,3\ny,z,2\nz,x,5", { where: "strength>=3" }, "x~y x~z"],
  ["DL N=3\nDATA:\n0 3 0\n0 0 2\n5 0 0", { where: "strength>=3" }, "1~2 1~3"],
  ["a:b\nb:c", { delimiter: ":" }, "a~b b~c"],
  ["a b c\nb", { format: "adjlist" }, "a~b a~c"],
])("options settle %j with %j", async (content, options, edges) => {
  expect((await read(content, options)).edges.join(" ")).toBe(edges);
});

test.each([
  [" \n", "is empty"],
  ["# nothing\n", "holds no edges"],
  [Buffer.from("%PDF-1.7\n%\xe2\xe3\xcf\xd3\nstream\n\x01\0", "latin1"), "is a PDF file"],
  ["<!DOCTYPE html>\n<html><body>404</body></html>", "is an HTML page"],
  ["404: Not Found", "web server's error"],
  [Buffer.from("BZh91AY&SY\xc1\0\0\x01", "latin1"), "BZ2 file, not text. Unpack it"],
  [gzipSync(Buffer.concat([Buffer.alloc(257, 97), Buffer.from("ustar\0")])), "TAR file"],
  [gzipSync("1 2\n".repeat(1000)).subarray(0, 30), "truncated or damaged gzip"],
  [gzipSync(gzipSync(gzipSync(gzipSync("1 2")))), "layers"],
  [zip({ "a.gml": "", "b.gml": "" }), "several files"],
  ['Name,Friend\nAnn,Bo\nBo,"Cy\nCy,Ann\nAnn,Di"\nDi,Bo', "line 3: a quote here runs on"],
  ["0 1 0 1 0\n1 2 1 0 1\n2 3 0 1 0", "more than one column of this matrix could hold its labels"],
  ["1 2\n2 3\n4", 'line 3: expected two labels, found "4"'],
  ['Source,Target\na,b\n"c,d\ne,f', "line 3: a quote is never closed"],
  ["Id,Label,Age\n1,Ann,3\n2,Bo,4", "table of nodes"],
  ["4\n3\n1 2\n2 3", "line 2: 3 edges are declared, and 2 are listed"],
  ["p edge 3 3\ne 1 2", "3 edges are declared, and 1 are listed"],
  ["p edge 3 1\ne 1 4", "line 2: expected a vertex number from 1 to 3"],
  ["p edge 2000000000 1\ne 1 2", "line 1: 2,000,000,000 vertices are more than the limit"],
  ["*Vertices 2000000000\n*Edges", "more than the limit"],
  ["5 5\n2 3 4\n1\n1 5\n", "truncated"],
  [",a,b,c\na,0,1,0\nb,1,0,0", 'no row for "c"'],
  ["graph [\n node [ id 1 ]\n edge [ source 1 target 2 ]\n]", 'line 3: an edge names the node "2"'],
  ["name,a,b,c\na,0,1,ask\nb,1,0,0\nc,0,0,0", 'line 2: expected a number, found "ask"'],
  ["graph [\n node [ id 1 ]", "never closed"],
  [`graph [ ${"a [ ".repeat(300)}`, "nested more than"],
  [`<graphml>${"<a>".repeat(300)}`, "nested more than"],
  [`graph ${"{".repeat(300)}`, "nested more than"],
  ["graph {\n a --\n}", "line 3: Graphviz cannot read"],
  [
    '<!DOCTYPE graphml [<!ENTITY x SYSTEM "secret.txt">]>\n<graphml><graph><node id="&x;"/></graph></graphml>',
    "Entities are never expanded",
  ],
  ['<graphml><graph>\n<node id="a"/>', "not well formed"],
  ['{"nodes": [', "not valid JSON"],
  [",a,b,,d\na,0,1,0,1\nb,1,0,1,0\n,0,1,0,1\nd,1,0,1,0", "line 4: this row of the matrix has no label"],
  [",a,b,c,d\na,0,1,0,1\nb,1,0,1,0\n,0,1,0,1\nd,1,0,1,0", "line 4: this row of the matrix has no label"],
  [",a,b,,d\na,0,1,0,1\nb,1,0,1,0\nc,0,1,0,1\nd,1,0,1,0", "line 1: column 4 of the matrix has no label"],
  ["DL N=3\nFORMAT=FULLMATRIX", "no data after the settings"],
  ['{"name": "x"}', "not a node-link network"],
])("input %# is refused with its cause", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("a fault far beyond the sample gets its own line number, on the fast path and after a quote", async () => {
  const body = "100000 200000\n".repeat(100_000);
  await expect(read(`${body}end\n`, { piece: 65_536 })).rejects.toThrow("line 100001:");
  await expect(read(`${body.replaceAll(" ", ",")}"1",2\n\n#REF!,7\n`, { piece: 65_536 })).rejects.toThrow(
    "line 100003:",
  );
});
