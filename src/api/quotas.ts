/** From `--balance COLUMN[=N]` to quotas. */
import { InputError } from "../base/errors.js";
import { grouped, quoted, shellWord } from "../base/words.js";
import { errorAt } from "../io/bytes/source.js";
import { allDiffer, groupingOf, headingOf, type Grouping } from "../io/roll/groups.js";
import { rollColumn } from "../io/roll/roll-column.js";
import { exactBudget } from "../model/costs.js";
import type { Problem, Quota } from "../model/problem.js";
import type { Graph, Roll } from "../network/graph.js";

/** More groups than this are a mistake, such as a column of birthdays. */
const MOST_GROUPS = 10_000;
const MOST_VALUES = 30;

function termsOf(text: string, { headings }: Roll): { key: string; count?: string } {
  const [, key = text, count] = headings.includes(text) ? [] : (/^(.*?)\s*=\s*([^=]*)$/s.exec(text) ?? []);
  return { key, count };
}

export function balancedColumns(roll: Roll, { balance = [] }: Problem): number[] {
  return balance.map((text) => rollColumn(roll, termsOf(text, roll).key));
}

/** Of these `columns`, each that is `balanced`, and any other that describes people by a few values. */
export function groupingsOf(
  graph: Graph,
  roll: Roll,
  columns: readonly number[],
  balanced: readonly number[] = [],
): Grouping[] {
  return columns.flatMap((column) => {
    const grouping = groupingOf(graph, roll, column, balanced.includes(column) ? MOST_GROUPS : MOST_VALUES);
    return grouping && (balanced.includes(column) || (grouping.groups.length > 1 && !allDiffer(grouping)))
      ? grouping
      : [];
  });
}

/** A group whose quota comes to nothing has none. */
export function loadQuotas(balance: readonly string[], graph: Graph, roll: Roll, problem: Problem): Quota[] {
  const { budget, costs, exclude } = problem;
  const excluded = new Uint8Array(graph.vertexCount);
  for (const vertex of exclude) excluded[vertex] = 1;
  const quotas = new Map<string, Quota>();
  for (const text of balance) {
    const { key, count } = termsOf(text, roll);
    if (count !== undefined && !/^\d+$/.test(count))
      throw new InputError(
        `in --balance ${shellWord(text)}, the quota must be a whole number of people, as in --balance ${shellWord(`${key}=2`)}`,
      );
    const column = rollColumn(roll, key);
    const grouping = groupingOf(graph, roll, column, MOST_GROUPS);
    const refusal = (cause: string): InputError =>
      errorAt(
        roll.name,
        undefined,
        `${quoted(headingOf(roll, column))} ${cause}. Balance by a column such as class or sex`,
      );
    if (!grouping) throw refusal(`has more than ${grouped(MOST_GROUPS)} values, which nearly all differ`);
    if (allDiffer(grouping)) throw refusal("has values that all differ, so each person would be a group");
    if (grouping.groups.length === 0) throw refusal("is blank for everyone");
    if (count === undefined && (!budget || costs))
      throw new InputError(
        `--balance needs a number ${budget ? "where there are costs" : "where there is no budget"}: say how many to choose from each group, as in --balance ${shellWord(`${key}=2`)}`,
      );
    const most = budget ? exactBudget(graph.vertexCount, budget).digits : 0n;
    for (const { value, members } of grouping.groups) {
      const name = `${column} ${value}`;
      const open = members.filter((vertex) => !excluded[vertex]).length;
      const earlier = quotas.get(name);
      const atBudget = (people: number): number =>
        Math.max(
          Math.min(open, Number(count ?? (BigInt(people) * BigInt(members.length)) / BigInt(graph.vertexCount))),
          earlier?.atBudget?.(people) ?? earlier?.atLeast ?? 0,
        );
      const atLeast = atBudget(Number(most));
      if (atLeast > 0)
        quotas.set(name, {
          column: grouping.column,
          value,
          members,
          atLeast,
          ...((count === undefined || earlier?.atBudget) && { atBudget }),
        });
    }
  }
  return [...quotas.values()];
}
