/** DOT, read by Graphviz's own parser. No layout is run. */
import { messageOf } from "../../base/errors.js";
import type { Reading } from "../reading.js";
import { isBracketed, type Format } from "./format.js";
import { MOST_NESTING, NodeTable } from "./node-table.js";

interface Parsed {
  readonly directed: boolean;
  /** The first so many objects are subgraphs. */
  readonly _subgraph_cnt: number;
  readonly objects?: readonly { readonly name: string; readonly label?: string }[];
  readonly edges?: readonly {
    readonly tail: number;
    readonly head: number;
    readonly weight?: string;
    readonly dir?: string;
  }[];
}

/** Graphviz's JSON has fields of these names, which a user's attributes would overwrite. */
const OWN_FIELDS = /^"?(name|head|tail|directed|strict|objects|edges|nodes|subgraphs|_gvid|_subgraph_cnt)"?$/;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/[^\n]*|\/\*.*?(?:\*\/|$)|[{}]|\w+/gs;

export const dot: Format = {
  names: ["dot"],
  title: "a DOT file",
  endings: /\.(dot|gv)$/,
  recognise(text, named) {
    const bare = text.code
      .slice(0, 500)
      .join("\n")
      .replace(/\/\*.*?(\*\/|$)|(?<!:)\/\/[^\n]*/gs, "");
    return named
      ? isBracketed(text)
      : /^(strict\s+)?(di)?graph\s*("[^"]*"|[^\s{"]+)?\s*\{(?!')/i.test(bare.trimStart());
  },
  read: readDot,
};

async function readDot(reading: Reading): Promise<void> {
  const text = await reading.text();
  checkBraces(reading, text);
  const {
    directed,
    _subgraph_cnt: subgraphs,
    objects = [],
    edges = [],
  } = await parse(reading, withAttributesRenamed(text));
  const nodes = new NodeTable(reading);
  reading.directed = directed;
  reading.undirected = !directed;
  for (const { name, label } of objects.slice(subgraphs))
    nodes.node(name, /[\\<|]/.test(label ?? "") ? undefined : label);
  for (const { tail, head, weight, dir } of edges) {
    nodes.edge(objects[tail].name, objects[head].name);
    if (dir === "both" || dir === "none") reading.orient(false);
    reading.values.weigh(weight);
  }
  nodes.finish();
}

async function parse(reading: Reading, text: string): Promise<Parsed> {
  const { instance } = await import("@viz-js/viz");
  let cause: string;
  try {
    const result = (await instance()).render(text, {
      format: "dot_json",
      engine: "nop",
      graphAttributes: { layout: "nop", charset: "UTF-8" },
    });
    // It reports success, with part of the graph, when its parser runs out of room.
    const failure = result.errors.find(({ message }) => /exhausted|overflow|syntax error/.test(message));
    if (result.status === "success" && !failure) return JSON.parse(result.output) as Parsed;
    cause = (failure ?? result.errors.find(({ level }) => level === "error"))?.message ?? "no graph was found";
  } catch (error) {
    cause = messageOf(error).split("\n")[0].slice(0, 100);
  }
  const line = /line (\d+)/.exec(cause);
  const advice = /exhausted|overflow/.test(cause)
    ? "A chain of edges is too long for it: write each edge as a statement of its own"
    : "Correct it, or get the file again";
  throw reading.error(line ? Number(line[1]) : undefined, `Graphviz cannot read this DOT (${cause}). ${advice}`);
}

function withAttributesRenamed(text: string): string {
  const assigned = /\s*=/y;
  return text.replace(TOKEN, (token, at: number) => {
    assigned.lastIndex = at + token.length;
    return OWN_FIELDS.test(token) && assigned.test(text) ? `user_${token.replaceAll('"', "")}` : token;
  });
}

function checkBraces(reading: Reading, text: string): void {
  let depth = 0;
  let graphs = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === "{" && ++depth > MOST_NESTING)
      throw reading.error(undefined, `subgraphs are nested more than ${MOST_NESTING} deep`);
    if (token === "}" && --depth === 0 && ++graphs === 2) reading.askIfFirst(undefined);
  }
}
