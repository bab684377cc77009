/**
 * Tables of people and their costs. The cost's column is the only one of numbers, or the one that its heading names.
 */
import { Decimals, parseDecimal, toNumber } from "../../base/decimal.js";
import { remembering } from "../../base/memo.js";
import { LARGEST_COST } from "../../base/numbers.js";
import { quoted } from "../../base/words.js";
import type { Graph } from "../../network/graph.js";
import { errorAt, type Source } from "../bytes/source.js";
import type { Column } from "../tables/columns.js";
import { isAttribute, wordsOf } from "../tables/headings.js";
import { amountsIn } from "./amounts.js";
import { unknownLabel } from "./labels.js";
import {
  mayHoldAmounts,
  peopleTable,
  readSideText,
  undecided,
  type PeopleTable,
  type Setting,
  type TableTerms,
} from "./people-table.js";

export interface CostEntry {
  readonly label: string;
  readonly vertex: number;
  /** With a decimal point, and nothing else. */
  readonly text: string;
  readonly line?: number;
}

const COST = /^(costs?|prices?|fees?|kosten|preis|coûts?|prix|cost[eo]s?|precio)(eur|usd|gbp)?$/;
const LIKE_A_COST = /^(weights?|value)$/;
/** A cost centre is no cost. */
const NO_AMOUNT = /^(cent(re|er)|code|id|type|category|class|group|band|no|number|date|currency|rank)$/;

/** They may stand beside the word for a cost, and leave it the cost. */
const UNIT = /^(unit|total|per|person|each|in|eur|euros?|usd|gbp|chf)$/;

/** How surely a heading names the cost: 3 if that is all it says, down to 0. */
function namesCost(heading: string): number {
  const words = wordsOf(heading);
  if (words.some((word) => NO_AMOUNT.test(word))) return 0;
  if (words.some((word) => COST.test(word))) return words.filter((word) => !UNIT.test(word)).length === 1 ? 3 : 2;
  return LIKE_A_COST.test(words[0] ?? "") ? 1 : 0;
}

/** The costs by vertex. */
export function costsOf(name: string, entries: Iterable<CostEntry>, graph: Graph): Decimals {
  const costs = new Decimals(graph.vertexCount);
  const usable = remembering((text) => {
    const cost = parseDecimal(text);
    return cost && toNumber(cost) <= LARGEST_COST ? cost : undefined;
  });
  for (const { label, vertex, text, line } of entries) {
    if (vertex < 0) throw unknownLabel(name, line, label);
    const cost = usable(text);
    if (!cost)
      throw errorAt(
        name,
        line,
        `the cost of ${quoted(label)} is ${quoted(text)}, which is not a usable number. Write one such as 12 or 0.5`,
      );
    if (cost.digits < 0n)
      throw errorAt(name, line, `the cost of ${quoted(label)} is negative (${text}). Costs must be 0 or more`);
    const earlier = costs.at(vertex);
    if (earlier && toNumber(earlier) !== toNumber(cost))
      throw errorAt(name, line, `${quoted(label)} is listed twice, with different costs. Keep one`);
    if (!earlier) costs.set(vertex, cost);
  }
  return costs;
}

/** `columns` is the user's word on the label's column and the cost's. */
export async function readCosts(
  source: Source,
  setting: Setting,
  columns?: readonly (string | number)[],
): Promise<Decimals> {
  const terms = {
    what: "cost",
    isValue: (heading: string) => namesCost(heading) > 0,
    columns,
    option: "costColumns",
  };
  const table = peopleTable(await readSideText(source, setting, terms), setting, terms);
  const amountOf = amountsIn(table, table.given ?? costColumn(table, terms), setting.decimal);
  function* entries(): Generator<CostEntry> {
    for (const [at, vertex] of table.vertices.entries()) {
      const row = table.rowAt(at);
      yield { label: row.cells[table.label.index] ?? "", vertex, text: amountOf(row), line: row.line };
    }
  }
  return costsOf(table.name, entries(), setting.graph);
}

function costColumn(table: PeopleTable, terms: TableTerms): Column {
  const { name, columns, label, header, rows } = table;
  const others = columns.filter((column) => column !== label && column.index < Math.max(2, header?.length ?? Infinity));
  const rank = ({ heading = "" }: Column): number => namesCost(heading);
  const top = Math.max(...others.map(rank));
  const numeric = others.filter((column) => mayHoldAmounts(column, label));
  // Without a header, a second number in only some rows is a decimal comma, which `amountsIn` names.
  const full = header ? numeric : numeric.filter((column, at) => at === 0 || column.filled === rows.length);
  // A heading that is only like a cost's does not beat one that could be anything.
  const isRival = (column: Column): boolean =>
    top < 3 && full.includes(column) && !isAttribute(column.meaning) && column.meaning !== "person";
  const candidates =
    top > 0 ? others.filter((column) => rank(column) === top || isRival(column)) : others.length === 1 ? others : full;
  if (candidates.length === 1) return candidates[0];
  if (candidates.length > 1) throw undecided(table, terms, candidates);
  throw errorAt(name, rows[0].line, "there is no column of costs. Give a label and a cost on every line");
}
