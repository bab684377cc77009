/** DOT, read by Graphviz's own parser. No layout is run. */
import { instance } from "@viz-js/viz";
import { messageOf } from "../../support/errors.js";
import { MOST_NESTING, NodeTable } from "./node-table.js";
import type { Reading } from "../reading.js";

interface Parsed {
  readonly directed: boolean;
  /** The first so many objects are subgraphs. */
  readonly _subgraph_cnt: number;
  readonly objects?: readonly { readonly name: string; readonly label?: string }[];
  readonly edges?: readonly { readonly tail: number; readonly head: number; readonly weight?: string }[];
}

export async function readDot(reading: Reading): Promise<void> {
  const text = await reading.text();
  checkBraces(reading, text);
  const { directed, _subgraph_cnt: subgraphs, objects = [], edges = [] } = await parse(reading, text);
  const nodes = new NodeTable(reading);
  reading.directed = directed;
  for (const { name, label } of objects.slice(subgraphs))
    nodes.node(name, /[\\<|]/.test(label ?? "") ? undefined : label);
  for (const { tail, head, weight } of edges) {
    nodes.edge(objects[tail].name, objects[head].name);
    reading.weigh(weight);
  }
  nodes.finish();
}

async function parse(reading: Reading, text: string): Promise<Parsed> {
  let cause: string;
  try {
    const result = (await instance()).render(text, {
      format: "dot_json",
      engine: "nop",
      graphAttributes: { layout: "nop", charset: "UTF-8" },
    });
    if (result.status === "success") return JSON.parse(result.output) as Parsed;
    cause = result.errors.find(({ level }) => level === "error")?.message ?? "no graph was found";
  } catch (error) {
    cause = messageOf(error).split("\n")[0].slice(0, 100);
  }
  const line = /line (\d+)/.exec(cause);
  throw reading.error(
    line ? Number(line[1]) : undefined,
    `Graphviz cannot read this DOT (${cause}). Correct it, or get the file again`,
  );
}

function checkBraces(reading: Reading, text: string): void {
  let depth = 0;
  let graphs = 0;
  for (const [token] of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/[^\n]*|\/\*.*?(?:\*\/|$)|[{}]/gs)) {
    if (token === "{" && ++depth > MOST_NESTING)
      throw reading.error(undefined, `subgraphs are nested more than ${MOST_NESTING} deep`);
    if (token === "}" && --depth === 0 && ++graphs === 2)
      reading.warn(undefined, "there is more than one graph; only the first was read");
  }
}
