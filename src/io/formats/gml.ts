/** GML: nested lists of keys and values. Only `graph`, its `node`s and its `edge`s matter. */
import { quoted } from "../../base/words.js";
import type { Reading } from "../reading.js";
import { namesKind } from "../tables/headings.js";
import { isBracketed, type Format } from "./format.js";
import { MOST_NESTING, NodeTable } from "./node-table.js";

const ENTITIES: Readonly<Record<string, string>> = { quot: '"', amp: "&", lt: "<", gt: ">", apos: "'" };

interface List {
  readonly key: string;
  readonly line: number;
  readonly values: Map<string, string>;
}

export const gml: Format = {
  names: ["gml"],
  title: "a GML file",
  endings: /\.gml$/,
  recognise: (text, named) =>
    named
      ? isBracketed(text)
      : /^(?:[a-z]\w*\s+(?:"[^"]*"|[\d.+-]+)\s+){0,20}graph\s*\[/i.test(text.code.slice(0, 500).join("\n")),
  read: readGml,
};

async function readGml(reading: Reading): Promise<void> {
  const nodes = new NodeTable(reading);
  const open: List[] = [];
  let graphs = 0;
  let key: string | undefined;

  function close({ key: kind, line, values }: List): void {
    if (open[0]?.key === "graph" && open.length === 1 && graphs === 0) {
      if (kind === "node") {
        const node = nodes.node(values.get("id"), values.get("label") ?? values.get("name"), line);
        values.forEach((value, name) => nodes.attribute(node, name, value, line));
      }
      if (kind !== "edge") return;
      nodes.edge(values.get("source"), values.get("target"), line);
      reading.values.weigh(values.get("weight") ?? values.get("value"), line);
      reading.values.classify([...values].find(([name]) => namesKind(name))?.[1]);
    } else if (kind === "graph" && open.length === 0) {
      if (graphs++ > 0) return reading.askIfFirst(line);
      reading.directed = values.get("directed") === "1";
      reading.undirected = !reading.directed;
    }
  }

  for (const { token, line } of tokens(await reading.text())) {
    if (token === '"') throw reading.error(line, "a quoted text is never closed. The file may be truncated");
    if (key === undefined && token === "]" && open.length > 0) close(open.pop() as List);
    else if (key === undefined) {
      if (!/^[\p{L}_]/u.test(token))
        throw reading.error(
          line,
          `expected a GML key, found ${quoted(token)}. Check the quotes and brackets before it`,
        );
      key = token.toLowerCase();
    } else {
      if (token === "]") throw reading.error(line, `the key ${quoted(key)} has no value. Give it one`);
      if (token !== "[") open.at(-1)?.values.set(key, token.startsWith('"') ? unescape(token.slice(1, -1)) : token);
      else if (open.push({ key, line, values: new Map() }) > MOST_NESTING)
        throw reading.error(line, `lists are nested more than ${MOST_NESTING} deep`);
      key = undefined;
    }
  }
  if (open.length > 0) throw reading.error(open.at(-1)?.line, 'this "[" is never closed. The file may be truncated');
  if (graphs === 0) throw reading.error(undefined, 'there is no "graph [ … ]". Name another format with --format');
  nodes.finish();
}

function* tokens(text: string): Generator<{ token: string; line: number }> {
  let line = 1;
  let lineEnd = text.indexOf("\n");
  for (const match of text.matchAll(/#[^\n]*|"[^"]*"|["[\]]|[^\s"[\]]+/g)) {
    for (; lineEnd >= 0 && lineEnd < match.index; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
    if (!match[0].startsWith("#")) yield { token: match[0], line };
  }
}

function unescape(text: string): string {
  return text.replace(
    /&(?:#(\d{1,7})|#x([\da-f]{1,6})|(quot|amp|lt|gt|apos));/gi,
    (whole, decimal?: string, hex?: string, name?: string) => {
      if (name) return ENTITIES[name.toLowerCase()];
      const code = decimal ? Number(decimal) : parseInt(hex ?? "", 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}
