/** Whether a file is an earlier output of ours with nothing added, so that replacing it loses nobody's work. */
import { utf8Text } from "../base/bytes.js";
import { csvCell } from "../base/csv.js";
import { InputError } from "../base/errors.js";
import { isGzipped } from "../base/files.js";
import { itemsOf } from "../base/lists.js";
import type { ReadGraph } from "../io/account.js";
import { decode } from "../io/bytes/decode.js";
import { collect, fileSource, type Source } from "../io/bytes/source.js";
import { gunzip } from "../io/bytes/unpack.js";
import { unescaped, vertexOfCell } from "../io/people/labels.js";
import { StoredRows } from "../io/tables/stored-rows.js";
import type { Problem } from "../model/problem.js";
import { standings, verifySet } from "../model/verify.js";
import { audienceOf } from "../network/graph.js";
import { MEMBERSHIPS } from "../report/explanation.js";
import type { ReachResult, Result } from "../solver/questions/result.js";
import { detailsOf } from "./disclosure.js";

/** What is known of the run that wants to write. */
export interface Occasion {
  readonly graph?: ReadGraph;
  readonly problem?: Problem;
  /** The file is this run's start set too. */
  readonly isStart?: boolean;
}

type Recogniser = (source: Source, occasion: Occasion) => Promise<boolean>;

const HEAD_BYTES = 4096;

async function everyLine(source: Source, test: (line: string, number: number) => boolean): Promise<boolean> {
  let number = 0;
  for await (const block of (await decode(source)).blocks)
    if (
      !utf8Text(block)
        .slice(0, -1)
        .split("\n")
        .every((line) => test(line, ++number))
    )
      return false;
  return true;
}

/**
 * Nothing marks a bare list as ours. It has only labels of this network, and either they are in its order, or they
 * answer this very problem.
 */
const lines: Recogniser = async (source, { graph, problem, isStart }) => {
  if (!graph || !problem) return false;
  const listed = new Uint8Array(graph.vertexCount);
  let [last, ordered] = [-1, true];
  const known = await everyLine(source, (line) => {
    const vertex = graph.labels.find(unescaped(line) ?? line);
    [ordered, last, listed[vertex]] = [ordered && vertex > last, vertex, 1];
    return vertex >= 0;
  });
  if (!known || isStart) return known;
  if (listed.includes(0)) return ordered || (!problem.budget && verifySet(graph, problem, listed).valid);
  // A list of everyone is a roll, unless this problem can do without nobody.
  const standing = standings(graph, problem, listed);
  const tight = listed.map((_, vertex) => Number(standing(vertex).has <= standing(vertex).needs));
  const included = new Set(problem.include);
  return tight.every(
    (own, vertex) =>
      included.has(vertex) ||
      (own && problem.kind === "mds") ||
      itemsOf(audienceOf(graph), vertex).some((other) => tight[other]),
  );
};

/** Any further column must be the stand-ins, the verdicts, or one of the roll's with no cell that the roll lacks. */
const csv: Recogniser = async (source, { graph }) => {
  const text = await collect({ name: source.name, chunks: (await decode(source)).blocks });
  const rows = StoredRows.of(source.name, text, ",", () => false);
  if (!graph || rows.length === 0 || !/^Id,Label,Chosen(,|$)/.test(rows.at(0).raw)) return false;
  const asRead = (cell: string): string =>
    csvCell(cell).replace(/^"(.*)"$/s, (_, inner: string) => inner.replaceAll('""', '"'));
  const details = graph.roll ? detailsOf(graph.roll) : [];
  const further = rows.at(0).cells.slice(3);
  const sources = further.map((heading) => details.find((detail) => asRead(detail.heading) === heading));
  if (further.some((heading, at) => heading !== "Stand-in" && heading !== "Verdict" && !sources[at])) return false;
  for (let row = 1; row < rows.length; row++) {
    const [id, label = "", chosen, ...rest] = rows.at(row).cells;
    const vertex = rest.length > 0 ? vertexOfCell(graph.labels, label) : -1;
    const isKnown = (cell: string, at: number): boolean =>
      cell === "" ||
      cell === id ||
      (further[at] === "Verdict" && Object.hasOwn(MEMBERSHIPS, cell)) ||
      (further[at] === "Stand-in"
        ? vertexOfCell(graph.labels, cell) >= 0
        : vertex >= 0 && cell === asRead(sources[at]?.at(vertex) ?? ""));
    if (id !== label || chosen !== "1" || !rest.every(isKnown)) return false;
  }
  return true;
};

const RESULT_FIELDS: Record<keyof Result | keyof ReachResult, 1> = {
  ...{ formatVersion: 1, status: 1, stoppedBy: 1, seconds: 1, size: 1, cost: 1, lowerBound: 1, gap: 1, greedySize: 1 },
  ...{ greedyCost: 1, choosable: 1, graph: 1, options: 1, warnings: 1, history: 1, steps: 1, groups: 1, vertices: 1 },
  ...{ certificateError: 1, budget: 1, reached: 1, expectedReached: 1, upperBound: 1, mostConnected: 1, reachable: 1 },
  ...{ standIns: 1, alternatives: 1, people: 1, person: 1 },
};

const json: Recogniser = async (source) => {
  const text = utf8Text(await collect(source));
  try {
    return (
      /^\{"formatVersion":1,"status":/.test(text) &&
      Object.keys(JSON.parse(text) as object).every((key) => key in RESULT_FIELDS)
    );
  } catch {
    return false;
  }
};

/** Our attributes' ids. Gephi and NetworkX lay a file out in their own ways, so one that they have saved never fits. */
const KEY = "(label|chosen|neighbours|has|needs|reached|cost|alternative_\\d+|roll\\d+)";
const VALUE = '"[^"<]*"';
const xml = (root: string, ...forms: string[]): Recogniser => {
  const form = new RegExp(`^(${forms.join("|")}|<edge( id="\\d+")? source=${VALUE} target=${VALUE}/>)$`);
  let chosen = false;
  return async (source) =>
    (await everyLine(source, (line, number) => {
      chosen = number > 1 && (chosen || line.includes(' id="chosen" '));
      return number === 1 ? line.startsWith("<?xml ") : number === 2 ? line.startsWith(`<${root} `) : form.test(line);
    })) && chosen;
};

/** A row or a remark that a user adds to a model has words that ours never have. */
const MODEL_WORD =
  /^([-+<>=;]+|min:|[-+]?[\d.]+(e[-+]?\d+)?|([xzrqstefb]|fix)\d+:?|(cost|reached|none):?|Minimize|Maximize|Subject|To|Binary|End|NAME|mpids|ROWS|COLUMNS|RHS|BOUNDS|ENDATA|[NLGE]|UP|FX|'?MARKER'?|'INT(ORG|END)'|rhs|bound|)$/;
const TITLE = /^[%\\*] (Minimum|Most vertices reached within a budget:) (positive influence )?dominating set/;
const MODEL_COMMENT = /^[\\*] ([xq]\d+ [=+] |Each variable's label follows|The objective is|OPB has only)/;

const page =
  (policy: RegExp): Recogniser =>
  async (source) => {
    const text = utf8Text(await collect(source));
    const opens = text.startsWith('<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport"');
    return opens && policy.test(text.slice(0, HEAD_BYTES)) && /<\/script><\/body><\/html>\n?$/.test(text.slice(-50));
  };

const RECOGNISERS = {
  lines,
  csv,
  json,
  xlsx: async (source) => (await import("../io/write/workbook.js")).isOurWorkbook(await collect(source)),
  graphml: xml(
    "graphml",
    `<key id="${KEY}" for="node" attr.name=${VALUE} attr.type="\\w+"/>`,
    `<graph edgedefault="\\w+">|</graph></graphml>`,
    `<node id=${VALUE}>(<data key="${KEY}">[^<]*</data>)+</node>`,
  ),
  gexf: xml(
    "gexf",
    `<graph defaultedgetype="\\w+"><attributes class="node">|<attribute id="${KEY}" title=${VALUE} type="\\w+"/>`,
    "</attributes><nodes>|</nodes><edges>|</edges></graph></gexf>",
    `<node id=${VALUE} label=${VALUE}><attvalues>(<attvalue for="${KEY}" value=${VALUE}/>)+</attvalues></node>`,
  ),
  page: page(/script-src &#39;sha256-[^"]*"><link rel="icon" href="data:,">\n<title>.* chosen<\/title>/),
  app: page(/\n<title>mpids<\/title>/),
  model: (source) =>
    everyLine(source, (line, number) =>
      number === 1
        ? TITLE.test(line) || line.startsWith("* #variable= ")
        : TITLE.test(line) || MODEL_COMMENT.test(line) || line.split(" ").every((word) => MODEL_WORD.test(word)),
    ),
  // It may have gigabytes, and nobody edits one.
  async certificate({ name, chunks }) {
    for await (const head of isGzipped(name) ? gunzip(name, chunks) : chunks)
      return head[0] === "%".charCodeAt(0) && TITLE.test(utf8Text(head, 0, HEAD_BYTES));
    return false;
  },
} satisfies Record<string, Recogniser>;

export type OutputKind = keyof typeof RECOGNISERS;

export function isEarlierOutput(path: string, kind: OutputKind, occasion: Occasion): Promise<boolean> {
  return RECOGNISERS[kind](fileSource(path), occasion).catch((error: unknown) => {
    if (error instanceof InputError) return false;
    throw error;
  });
}
