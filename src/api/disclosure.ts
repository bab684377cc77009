/**
 * What may leave the program. A roll holds private data, so this file alone decides which of it an output may show, and
 * writers are given nothing else: a graph without the roll's cells, and the columns that were asked for.
 */
import { files } from "#platform";
import { InputError } from "../base/errors.js";
import { accountOf, type ReadGraph } from "../io/account.js";
import { listOf } from "../io/options.js";
import type { Grouping } from "../io/roll/groups.js";
import type { Detail } from "../io/write/roster.js";
import type { Problem } from "../model/problem.js";
import type { Graph, Labels, Roll } from "../network/graph.js";
import { accountLines } from "../report/account.js";
import type { Comparison } from "../report/comparison.js";
import { FEWEST_IN_GROUP } from "../report/groups.js";
import type { PageInput } from "../report/page/input.js";
import type { PlanComparison } from "../report/plans.js";
import type { Group, ReachResult, Result } from "../solver/questions/result.js";
import type { DisclosureOptions } from "./types.js";

/** The headings that our own columns have in any table. */
const TAKEN = ["id", "label", "chosen", "neighbours", "has", "needs", "reached", "cost", "stand-in", "verdict"];

export interface Disclosed {
  readonly graph: Graph;
  readonly origin: ReadGraph["origin"];
  /** Only with a roll: its columns of labels as they stand there, and its columns that are balanced or shown. */
  readonly keys: readonly Detail[];
  readonly details: readonly Detail[];
  readonly groupings: readonly Grouping[];
}

/** All that any output is written from. */
export interface Answer extends Disclosed {
  readonly problem: Problem;
  readonly result: Result | ReachResult;
  readonly chosen: Uint8Array;
  readonly comparison?: Comparison<string> | PlanComparison;
}

/** Asked without a page, `hideNames` would only make a set's file seem safe to pass on. */
export function checkDisclosure(options: DisclosureOptions & { readonly report?: unknown }): void {
  const { showTies, hideNames, report } = options;
  if (hideNames && showTies)
    throw new InputError("--show-ties puts names on the page, and --hide-names keeps them off. Give one of the two");
  if (hideNames && report === undefined)
    throw new InputError(
      "--hide-names applies only to the page that --report writes. Every other output has the labels",
    );
}

export async function disclose(read: ReadGraph, problem: Problem, { show }: DisclosureOptions): Promise<Disclosed> {
  const { vertexCount, neighbours, audience, direction, labels, selfLoops, duplicateEdges, roll, origin } = read;
  const graph = { vertexCount, neighbours, audience, direction, labels, selfLoops, duplicateEdges };
  if (!roll) return { graph, origin, keys: [], details: [], groupings: [] };
  const { balancedColumns, groupingsOf } = await import("./quotas.js");
  const { rollColumn } = await import("../io/roll/roll-column.js");
  const balanced = balancedColumns(roll, problem);
  const shown = [...new Set([...balanced, ...listOf(show).map((key) => rollColumn(roll, key))])].filter(
    (column) => !roll.idColumns.includes(column),
  );
  const details = detailsOf(roll);
  const keys = roll.idColumns.filter((column) => !["", ...TAKEN].includes(roll.headings[column].toLowerCase()));
  return {
    graph: { ...graph, roll: { offRoll: roll.offRoll } },
    origin,
    keys: keys.map((column) => details[column]),
    details: shown.map((column) => details[column]),
    groupings: groupingsOf(read, roll, shown, balanced),
  };
}

/** The roll's columns, under headings that differ from each other and from our own. */
export function detailsOf(roll: Roll): Detail[] {
  const used = new Set(TAKEN);
  return roll.headings.map((given, column) => {
    let heading = given || `Column ${column + 1}`;
    while (used.has(heading.toLowerCase())) heading += " (roll)";
    used.add(heading.toLowerCase());
    return { heading, at: (vertex) => roll.cell(vertex, column) };
  });
}

const NO_LABELS: Labels = { at: () => "", find: () => -1 };

/** What the page may hold. `source` is the network's path or name. */
export function pageInputOf(source: string, answer: Answer, { showTies, hideNames }: DisclosureOptions): PageInput {
  const { graph, origin, details, problem, chosen, comparison } = answer;
  const namedTies = !hideNames && (showTies === true || !graph.roll);
  const result = hideNames ? withoutNames(answer.result, graph) : answer.result;
  // The page is for passing on, so it does not tell where the files are kept.
  const withoutPaths = (text: string): string =>
    [source, origin.roll?.name ?? source].reduce((bare, path) => bare.replaceAll(path, files.baseName(path)), text);
  // Who has no friends is for `info` to tell the analyst. Notes and warnings quote the files, and the rest shows named ties.
  const { format, shape, encoding, sheet, columns, roll, ...named } = accountOf({ ...graph, roll: undefined, origin });
  const account = { format, shape, encoding, sheet, columns, roll: roll && { ...roll, offRoll: [] } };
  const { options, notes, firstTies, bestConnected } = namedTies
    ? named
    : { options: {}, notes: [], firstTies: [], bestConnected: [] };
  const lines = accountLines({ ...account, options, notes, firstTies, bestConnected });
  return {
    name: files.baseName(source),
    graph: namedTies ? graph : { ...graph, labels: NO_LABELS },
    namedTies,
    problem,
    result: { ...result, warnings: namedTies ? result.warnings.map(withoutPaths) : [] },
    withheldWarnings: namedTies ? 0 : result.warnings.length,
    chosen,
    comparison: comparison && withBareFiles(comparison),
    ...(!hideNames && {
      listing: { nameOf: (vertex) => (chosen[vertex] ? graph.labels.at(vertex) : ""), details },
      reading: lines.map(([term, texts]) => [term, texts.map(withoutPaths)]),
    }),
  };
}

/** Its set files go by their names alone. */
function withBareFiles<C extends Comparison<string> | PlanComparison>(comparison: C): C {
  const bare = <Row extends { method: string }>(row: Row): Row => ({ ...row, method: files.baseName(row.method) });
  return { ...comparison, methods: comparison.methods.map(bare), skipped: comparison.skipped.map(bare) };
}

function withoutNames(result: Result | ReachResult, graph: Graph): Result | ReachResult {
  const { groups = [], options } = result;
  const holdsName = nameFinder(graph, groups.length > 0 || options.eligible !== undefined);
  const open = groups.filter(({ column, value }) => !holdsName(column) && !holdsName(value));
  const merged = [...new Set(open.map(({ column }) => column))].flatMap((column) => {
    const own = open.filter((group) => group.column === column);
    const small = own.filter(({ people }) => people < FEWEST_IN_GROUP);
    const sum = (field: Exclude<keyof Group, "column" | "value">): number =>
      small.reduce((total, group) => total + (group[field] ?? 0), 0);
    const rest = {
      column,
      value: "(smaller groups)",
      ...{ people: sum("people"), chosen: sum("chosen"), reached: sum("reached"), atLeast: sum("atLeast") },
      ...(own[0].expectedReached !== undefined && { expectedReached: sum("expectedReached") }),
    };
    return [...own, rest].filter(({ people }) => people >= FEWEST_IN_GROUP);
  });
  const eligible = options.eligible?.some((text) => holdsName(String(text))) ? [] : options.eligible;
  const nameless = {
    ...{ vertices: [], standIns: undefined, person: undefined, groups: merged },
    ...{
      alternatives: result.alternatives?.map(() => []),
      people: result.people?.map(({ verdict }) => ({ vertex: "", verdict })),
    },
  };
  return Object.assign({}, result, nameless, { options: { ...options, eligible } });
}

/** Whether a text has a word of someone's label. One letter is no name, and nor is a number as short as a year's. */
function nameFinder({ labels, vertexCount }: Graph, needed: boolean): (text: string) => boolean {
  const wordsIn = (text: string): string[] =>
    text
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .split(/[^\p{L}\d]+/u)
      .filter((word) => !/^([a-z]?|\d\d?)$/.test(word));
  const words = new Set<string>();
  for (let vertex = 0; needed && vertex < vertexCount; vertex++)
    for (const word of wordsIn(labels.at(vertex))) words.add(word);
  // Some scripts put no spaces between words.
  const unspaced = [...words].filter((word) =>
    /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u.test(word),
  );
  return (text) => wordsIn(text).some((word) => words.has(word) || unspaced.some((name) => word.includes(name)));
}
