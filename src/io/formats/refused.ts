/** Files that are known and not read. Each is refused by name, since as a table it would be some other network. */
import type { Text } from "../bytes/text.js";
import { opening, xmlRoot } from "./format.js";

const EXPORT = "which is not supported. Export the network as GraphML or an edge list";

/** `start` is the first lines as one text, and `name` is in lower case. */
type Test = (start: string, text: Text, name: string) => boolean;

const REFUSED: readonly (readonly [RegExp | Test, string])[] = [
  [/^%PDF-\d/, "a PDF document, not a network. Export the table as CSV"],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the file itself. Fetch it with "git lfs pull"'],
  [
    /^(4\d\d|5\d\d):? +(not found|forbidden|unauthorized|internal server error|bad gateway)\s*$/i,
    "a web server's error message, not a network. Download it again",
  ],
  [
    (start, text) => /^<!doctype html/i.test(start) || /^(html|head|body|title|h1|meta)$/.test(xmlRoot(text) ?? ""),
    "an HTML page, not a network: perhaps an error page, or the page around the download. Download the raw file",
  ],
  [isOtherXml, "XML, but neither GraphML nor GEXF. Export the network as one of those"],
  [(_, { code }) => /^nodedef>/i.test(code[0] ?? ""), `a GUESS GDF file, ${EXPORT}`],
  [(_, { code }) => /^\*(node|tie) (data|properties)/i.test(code[0] ?? ""), `a NetDraw VNA file, ${EXPORT}`],
  [(_, { code }) => /^\*nodes\b/i.test(code[0] ?? ""), `a Network Workbench NWB file, ${EXPORT}`],
  [(_, { code }) => code[0] === "LEDA.GRAPH", `a LEDA graph, ${EXPORT}`],
  [/^\(tlp /, `a Tulip TLP file, ${EXPORT}`],
  [
    (start, { code }, name) =>
      /^>>(di)?(graph|sparse)6<</.test(start) || (/\.[gsd]6$/.test(name) && /^[:&]?[?-~]+$/.test(code[0] ?? "")),
    `in nauty's graph6, sparse6 or digraph6, ${EXPORT}`,
  ],
  [
    (_, { code }) => code.length > 1 && code.slice(0, 2).every((line) => /^\{\s*".*\}$/.test(line)),
    "in JSON Lines, which is not supported. Export the ties as CSV, or the network as node-link JSON",
  ],
  [isLgl, `in LGL, where a line "# name" heads a list of neighbours, ${EXPORT}`],
  [isMultilineList, `a NetworkX multiline adjacency list, ${EXPORT}`],
];

/** Completes "the file is …", or `undefined` if it is none of these. */
export function refusalOf(text: Text, name: string): string | undefined {
  const start = opening(text);
  return REFUSED.find(([test]) => (test instanceof RegExp ? test.test(start) : test(start, text, name)))?.[1];
}

function isOtherXml(start: string, text: Text, name: string): boolean {
  const root = xmlRoot(text);
  if (root === undefined || /^(graphml|gexf)$/.test(root) || /\.(graphml|gexf)$/.test(name)) return false;
  return /^<[?!]/.test(start) || /^<(\w+)[^>]*>.*<\/\1>\s*$/s.test(start);
}

/** The names in its "comments" are vertices, and never those that the lines below start with. */
function isLgl(start: string, { code }: Text, name: string): boolean {
  const sections = Array.from(start.matchAll(/^# (\S+)[ \t]*(?=\n(\S*)|$)/gm), ([, head, next]) => ({ head, next }));
  if (!start.startsWith("# ") || sections.length === 0 || sections.some(({ head, next }) => head === next))
    return false;
  if (!code.every((line) => /^\S+(\s+[\d.eE+-]+)?$/.test(line) && !/[,;]/.test(line))) return false;
  const named = new Set(code.map((line) => line.split(/\s/)[0]));
  return name.endsWith(".lgl") || sections.filter(({ head }) => named.has(head)).length > sections.length / 3 + 1;
}

/** A vertex and its number of neighbours, then that many lines of a neighbour and its attributes. */
function isMultilineList(_: string, { code }: Text): boolean {
  const [, count] = /^.+\s(\d+)$/.exec(code.find((line) => !/\s0$/.test(line)) ?? "") ?? [];
  const isNeighbour = (line: string): boolean => /^[^{]+\s\{.*\}$/.test(line);
  const first = code.findIndex(isNeighbour);
  const after = code[first + Number(count)] ?? "";
  return (
    first > 0 &&
    count !== undefined &&
    !isNeighbour(after) &&
    code.slice(first, first + Number(count)).every(isNeighbour)
  );
}
