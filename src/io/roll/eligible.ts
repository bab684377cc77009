/** Who may be chosen, by columns of the roll or the survey. Nothing here is guessed: what is unclear is a question. */
import { positionsOf } from "../../base/arrays.js";
import { ask, type Offer } from "../../base/ask.js";
import { InputError } from "../../base/errors.js";
import { counted, listed, quoted, someOf } from "../../base/words.js";
import type { PersonColumn, ReadGraph } from "../account.js";
import { errorAt } from "../bytes/source.js";
import type { Conditions } from "../options.js";
import { isMissing, yesOrNo } from "../tables/cells.js";
import { conditionsOf, isValue, testOf, valuesIn, type Condition } from "../tables/condition.js";
import { keepsOut, saysYesOrNo, speaksOfConsent } from "../tables/consent.js";
import { normalised } from "../tables/headings.js";
import { describingColumns } from "./groups.js";
import { rollColumn } from "./roll-column.js";

/** A column with more values than this is offered by none of them, and is no column of yes and no. */
const MOST_VALUES = 12;
/** A form lists up to so many values of a column that speaks of consent. Whoever has another cannot be chosen. */
const MOST_CONSENT_VALUES = 50;
/** With so many people, a question still shows its last choice. */
const MOST_OFFERED = 7;

interface Candidate extends PersonColumn {
  /** As a condition names it. */
  readonly key: string;
  readonly onRoll: boolean;
}

function candidatesIn({ roll, answers = [], vertexCount }: ReadGraph): Candidate[] {
  const onRoll = (roll?.headings ?? []).map((heading, column, all): Candidate => ({
    file: roll?.name ?? "",
    heading,
    key: heading && all.indexOf(heading) === all.lastIndexOf(heading) ? heading : String(column + 1),
    onRoll: true,
    forEach(visit) {
      for (let vertex = 0; roll && vertex < vertexCount; vertex++)
        visit(vertex, roll.cell(vertex, column), roll.line(vertex));
    },
  }));
  return [...onRoll, ...answers.map((column) => ({ ...column, key: column.heading, onRoll: false }))];
}

/** How many cells have each value. Once there are more than `most` values, new ones are passed over. */
function countsOf(column: PersonColumn, most = Infinity): Map<string, number> {
  const counts = new Map<string, number>();
  column.forEach(
    (_, cell) => (counts.size <= most || counts.has(cell)) && counts.set(cell, (counts.get(cell) ?? 0) + 1),
  );
  return counts;
}

const titleOf = ({ heading, key }: Candidate): string => (heading ? quoted(heading) : `column ${key}`);
const isPlain = (cell: string): boolean => isMissing(cell) || yesOrNo(cell) !== undefined;

/** The conditions that a column may stand for, the likeliest first. */
function readingsOf(column: Candidate): { summary: string; text: string }[] {
  const { heading, key } = column;
  const counts = countsOf(column, MOST_VALUES);
  const cells = [...counts.keys()];
  const only = (words: string, text: string): { summary: string; text: string } => ({
    summary: `Only those with ${words} under ${titleOf(column)} can be chosen`,
    text,
  });
  if (!cells.every(isPlain)) {
    const values = cells.filter(
      (cell, at) => !isMissing(cell) && cells.findIndex((other) => isValue(other, cell)) === at,
    );
    return [
      ...(values.length > MOST_VALUES ? [] : values.sort().map((value) => only(quoted(value), `${key}=${value}`))),
      ...(cells.some(isMissing) ? [only("a blank", `${key}=`)] : []),
    ];
  }
  const has = (answer: boolean): boolean => cells.some((cell) => yesOrNo(cell) === answer);
  const yes = has(true) ? [only("yes", keepsOut(heading) ? `${key}=yes` : key)] : [];
  const no = [
    ...(has(false) ? [only("no", `${key}=no`)] : []),
    ...(cells.some(isMissing) ? [only(has(false) ? "no or a blank" : "a blank", `${key}=no,`)] : []),
  ];
  return keepsOut(heading) ? [...no, ...yes] : [...yes, ...no];
}

/** The columns that may record who can be chosen, those whose headings say so first. */
function consentColumns(graph: ReadGraph): Candidate[] {
  const mayRecord = (column: Candidate, at: number): boolean => {
    if (!column.onRoll) return keepsOut(column.heading) || [...countsOf(column).keys()].some((cell) => !yesOrNo(cell));
    if (graph.roll?.idColumns.includes(at)) return false;
    if (speaksOfConsent(column.heading)) return true;
    const counts = countsOf(column, MOST_VALUES);
    return counts.size <= MOST_VALUES && saysYesOrNo(column.heading, counts);
  };
  // A survey that is its own roll has its grid of ticks there too.
  const ties = new Set(graph.origin.columns?.flatMap(({ use, name }) => (use === "target" && name ? name : [])));
  return candidatesIn(graph)
    .filter((column, at) => !ties.has(column.heading) && mayRecord(column, at))
    .filter(({ key }, at, all) => all.findIndex((other) => other.key === key) === at)
    .sort((a, b) => Number(speaksOfConsent(b.heading)) - Number(speaksOfConsent(a.heading)));
}

/** A column by which people could be chosen, for a form to offer. */
export interface Criterion {
  readonly key: string;
  readonly title: string;
  readonly mayBeConsent: boolean;
  /** A blank is `""`. */
  readonly values: readonly { readonly value: string; readonly count: number }[];
  /** Whether the column has further values than those. */
  readonly hasMore: boolean;
  /** The conditions that a question would offer, the likeliest first, each with the values that meet it. */
  readonly readings: readonly { readonly text: string; readonly values: readonly string[] }[];
  /** Whether it holds only yes, no and blanks, so that its first reading may be suggested. */
  readonly isPlain: boolean;
}

/** Every column with a few values, those that may record consent first. */
export function criteriaOf(graph: ReadGraph): Criterion[] {
  const consent = consentColumns(graph).map(({ key }) => key);
  const all = candidatesIn(graph).filter((_, at) => !graph.roll?.idColumns.includes(at));
  const headings = all.map(({ heading }) => heading);
  const describing = graph.roll ? describingColumns(graph, graph.roll).map((at) => candidatesIn(graph)[at].key) : [];
  return [...new Set([...consent, ...describing])].flatMap((key) => {
    const [column, ...others] = all.filter((each) => each.key === key);
    const most = consent.includes(key) ? MOST_CONSENT_VALUES : MOST_VALUES;
    const values: { value: string; count: number }[] = [];
    for (const each of [column, ...others])
      for (const [cell, count] of countsOf(each, most)) {
        const known = values.find(({ value }) => isValue(cell, value) && (value === "") === isMissing(cell));
        if (!known) values.push({ value: isMissing(cell) ? "" : cell, count });
        else if (each === column) known.count += count;
      }
    if (values.length > most && !consent.includes(key)) return [];
    const cells = values
      .map(({ value }) => value)
      .sort((one, other) => one.localeCompare(other, "en", { numeric: true }));
    const readings = readingsOf(column).map(({ text }) => {
      const [condition] = conditionsOf(text, headings);
      return {
        text,
        values: cells.filter(condition.operator ? testOf(condition, cells) : (cell) => yesOrNo(cell) === true),
      };
    });
    return {
      ...{ key, title: column.heading || `Column ${key}`, mayBeConsent: consent.includes(key), readings },
      values: values.sort((one, other) => cells.indexOf(one.value) - cells.indexOf(other.value)),
      hasMore: values.length > most,
      isPlain: cells.every(isPlain) && speaksOfConsent(column.heading),
    };
  });
}

/** For a run that was told nothing of who can be chosen. */
export function askAboutConsent(graph: ReadGraph): void {
  const columns = consentColumns(graph);
  if (columns.length === 0) return;
  const readings = columns.slice(0, MOST_VALUES).map(readingsOf);
  const offers: Offer[] = readings.flat().map(({ summary, text }) => ({ summary, options: { eligible: [text] } }));
  const plain = columns.filter(
    (column) => speaksOfConsent(column.heading) && [...countsOf(column).keys()].every(isPlain),
  );
  if (plain.length > 1) {
    const all = plain.flatMap((column) => readingsOf(column).slice(0, 1));
    offers.unshift({
      summary: all.map(({ summary }) => summary).join(". "),
      options: { eligible: all.map(({ text }) => text) },
    });
  }
  const titles = listed(columns.slice(0, MOST_VALUES).map(titleOf));
  throw ask(errorAt(columns[0].file, undefined, `${titles} may record who has agreed to be chosen`), [
    ...offers,
    { summary: "Anyone can be chosen", options: { allEligible: true } },
  ]);
}

/** The roll's column, and the survey's own of that heading. If there are both, both must allow someone. */
function columnsFor(graph: ReadGraph, { key }: Condition): Candidate[] {
  const { roll } = graph;
  const all = candidatesIn(graph);
  const isNamed = ({ heading }: Candidate): boolean => normalised(heading) === normalised(String(key));
  const own = all.filter((column) => !column.onRoll && isNamed(column));
  if (own.length > 0 && !all.some((column) => column.onRoll && isNamed(column))) return own;
  if (roll) return [all[rollColumn(roll, key)], ...own];
  throw new InputError(
    `--eligible needs a roll, which is a table with a row for each person, or a survey with the column ${quoted(String(key))}. Give the roll with --people`,
  );
}

/** What the column's cells must meet. `others` are the other conditions, which every answer to a question keeps. */
function testFor(
  column: Candidate,
  condition: Condition,
  others: readonly Condition[],
): (cell: string) => boolean | undefined {
  const cells = [...countsOf(column).keys()];
  if (condition.operator) {
    const isKnown = (value: string): boolean =>
      value === "" || cells.some((cell) => isValue(cell, value) || (/^(yes|no)$/i.test(value) && isPlain(cell)));
    const unknown = valuesIn(condition, cells).find((value) => !isKnown(value));
    if (unknown === undefined) return testOf(condition, cells);
    const has = someOf(
      cells.filter((cell) => cell !== ""),
      MOST_VALUES,
    );
    throw errorAt(column.file, undefined, `nobody has ${quoted(unknown)} under ${titleOf(column)}. It has ${has}`);
  }
  let odd: { cell: string; line: number } | undefined;
  column.forEach((_, cell, line) => isPlain(cell) || (odd ??= { cell, line }));
  if (!odd && !keepsOut(column.heading)) return (cell) => yesOrNo(cell) === true;
  const cause = odd
    ? `${quoted(odd.cell)} under ${titleOf(column)} is neither yes nor no`
    : `yes under ${titleOf(column)} may mean that someone is not to be chosen`;
  throw ask(
    errorAt(column.file, odd?.line, cause),
    readingsOf(column).map(({ summary, text }) => ({
      summary,
      options: { eligible: [...others.map((other) => other.text), text] },
    })),
  );
}

/** A no under a name that is off the roll may be from anyone who has no row of their own, and is still `open` to be chosen. */
function askWhoRefused(
  { labels }: ReadGraph,
  column: Candidate,
  { typed, cell, line }: { typed: string; cell: string; line: number },
  open: Uint8Array,
): void {
  const people = Array.from(positionsOf(open).subarray(0, MOST_OFFERED), (vertex) => labels.at(vertex));
  if (people.length === 0) return;
  const cause = `${quoted(typed)} answered ${quoted(cell)} under ${titleOf(column)}, and is not on the roll. That may be someone who would otherwise be chosen`;
  throw ask(errorAt(column.file, line, cause), [
    ...people.map((person) => ({ summary: `It is ${quoted(person)}`, options: { alias: [`${typed}=${person}`] } })),
    { summary: "It is nobody on the roll", options: { alias: [`${typed}=`] } },
  ]);
}

/** A flag for everyone who meets all the conditions, and those conditions as they are recorded. */
export function eligibleBy(
  graph: ReadGraph,
  given: Conditions,
): { flags: Uint8Array; conditions: (string | number)[] } {
  const conditions = conditionsOf(
    given,
    candidatesIn(graph).map(({ heading }) => heading),
  );
  const flags = new Uint8Array(graph.vertexCount).fill(1);
  for (const condition of conditions) {
    columnsFor(graph, condition).forEach((column, at) => {
      const meets = testFor(
        column,
        condition,
        conditions.filter((other) => other !== condition),
      );
      const answered = new Uint8Array(graph.vertexCount);
      column.forEach((vertex, cell, line) => {
        const verdict = meets(cell);
        if (verdict === undefined)
          throw errorAt(column.file, line, `expected a number under ${titleOf(column)}, found ${quoted(cell)}`);
        answered[vertex] = 1;
        if (!verdict) flags[vertex] = 0;
      });
      // Someone without a row in the survey has a blank there, unless the roll has answered for them.
      if (at === 0 && !meets("")) answered.forEach((flag, vertex) => (flags[vertex] &= flag));
      const refusal = column.offRoll?.().find(({ cell }) => !isMissing(cell) && !meets(cell));
      if (refusal)
        askWhoRefused(
          graph,
          column,
          refusal,
          flags.map((flag, vertex) => flag & ~answered[vertex]),
        );
    });
  }
  const texts = conditions.map(({ text }) => text);
  if (!flags.includes(1) && graph.vertexCount > 0)
    throw new InputError(
      `none of the ${counted(graph.vertexCount, "person", "people")} meets ${listed(texts.map((text) => quoted(String(text))))}, so nobody could be chosen`,
    );
  return { flags, conditions: texts };
}
