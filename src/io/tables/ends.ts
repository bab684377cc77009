/**
 * Which two columns are the ends of edges. Ends share their labels, and a row number or a time does not. Headings that
 * go together come first; without any, the first two columns stand unless the values speak against them.
 */
import {
  determines,
  isRowNumber,
  labelsIn,
  mayBePeople,
  overlap,
  rises,
  sameness,
  valuesOf,
  type Column,
} from "./columns.js";
import { isBipartite } from "./edge-counts.js";
import type { Table } from "./frame.js";
import { isAttribute, namedPairs } from "./headings.js";

export type Pair = readonly [Column, Column];

export interface Ends {
  readonly pair: Pair;
  /** As in `NamedPair`; −1 if no headings go together. */
  readonly strength: number;
  /**
   * Whether values alone have moved it from the first two columns, past one that is no row number or time by its name
   * or form.
   */
  readonly inferred: boolean;
  /** Other pairs that may be meant. */
  readonly rivals: readonly Pair[];
}

/** Pairs are looked for among so many columns that may be people. */
const MOST_CANDIDATES = 24;
/** Numbers overlap by chance, so two columns of them must share this much of their labels, and have a few. */
const NUMBERS_SHARED = 0.3;
const FEWEST_NUMBERS = 4;
/** Two ratings often agree, and two ends almost never: at most once for each person, in a table of all pairs. */
const MOST_SELF_TIES = 0.02;
const MOST_SELF_PAIRS = 0.34;
/** To displace the first two columns, another pair must share so many times as much; to be mentioned, so many. */
const CLEARLY_MORE = 1.5;
const NEARLY_AS_MUCH = 0.7;

export function sharing([one, other]: Pair): number {
  return overlap(one.labels, other.labels);
}

/** Whether the values alone say that these are ends. */
function looksLikeEnds(pair: Pair): boolean {
  const numbers = pair.every(({ sort }) => sort === "whole");
  const [one, other] = pair;
  const once = (): boolean =>
    new Set(one.cells.map((cell, row) => `${cell}\n${other.cells[row]}`)).size === one.cells.length;
  const same = sameness(one, other);
  if (
    same > MOST_SELF_PAIRS ||
    (numbers && same > MOST_SELF_TIES && !(one.cells.length > 2 * one.labels.size && once()))
  )
    return false;
  return numbers
    ? sharing(pair) >= NUMBERS_SHARED && labelsIn(pair).size >= FEWEST_NUMBERS
    : sharing(pair) > 0 && labelsIn(pair).size > 2;
}

/**
 * Whether `other` only says something of the people in `pair`, such as their class, or their names beside their ids.
 */
function describes(other: Pair, pair: Pair): boolean {
  const repeats = labelsIn(pair).size < pair[0].filled + pair[1].filled;
  return repeats && !other.some((column) => pair.includes(column)) && determines(pair, other);
}

/** Without those that describe another. Of two that say the same, the first stays. */
function independent(pairs: readonly Pair[]): Pair[] {
  return pairs.filter(
    (pair, at) => !pairs.some((other, index) => describes(pair, other) && (index < at || !describes(other, pair))),
  );
}

function areYears(pair: Pair): boolean {
  return pair.every(
    (column) => column.sort === "whole" && valuesOf(column).every((value) => /^(19|20)\d\d$/.test(value)),
  );
}

function byHeadings({ columns }: Table): Ends | undefined {
  const named = namedPairs(columns.map(({ heading = "" }) => heading))
    .map(({ ends, strength }) => ({ pair: [columns[ends[0]], columns[ends[1]]] as Pair, strength }))
    .filter(({ pair, strength }) => strength === 2 || pair.every(mayBePeople));
  const timed = ({ pair }: { pair: Pair }): boolean => areYears(pair) || pair.some(({ sort }) => sort === "time");
  const others = (pair: Pair): Column[] => columns.filter((column) => mayBePeople(column) && !pair.includes(column));
  const timeless = named.filter((entry) => !timed(entry) || others(entry.pair).length < 2);
  const shared = timeless.filter(({ pair }) => sharing(pair) > 0 && sameness(...pair) < 1);
  // Without shared labels there are two kinds of people, or only the start of a long list.
  const alike = timeless.filter(({ pair, strength }) => strength > 0 && pair[0].sort === pair[1].sort);
  const top = timeless.filter(({ strength }) => strength === 2);
  const pool = [shared.filter(({ strength }) => top.length === 0 || strength === 2), alike, top].find(
    ({ length }) => length > 0,
  );
  if (!pool) return undefined;
  const { strength } = pool[0];
  const [pair, ...rivals] = independent(pool.filter((entry) => entry.strength === strength).map((entry) => entry.pair));
  return { pair: pair ?? pool[0].pair, strength, inferred: false, rivals };
}

/** The first two columns, past any that are empty or that say they are something else. */
function leadingPair(columns: readonly Column[]): Pair {
  const filled = columns.filter(({ sort }) => sort !== "empty");
  const unnumbered = filled.filter((column) => !isRowNumber(column) && !(column.heading === "" && column.index === 0));
  const open = unnumbered.filter(({ sort, meaning }) => sort !== "time" && !isAttribute(meaning));
  const people = open.length >= 2 && open.slice(0, 2).every(mayBePeople) && open[0].sort === open[1].sort ? open : [];
  const [one, other] = [people, unnumbered, filled].find(({ length }) => length >= 2) ?? columns;
  return [one, other];
}

function byValues({ columns, sample }: Table): Ends {
  const filled = columns.filter(({ sort }) => sort !== "empty");
  const plain = leadingPair(columns);
  const standing = { pair: plain, strength: -1, inferred: false, rivals: [] };
  if (filled.length <= 2 || isBipartite(sample.comments)) return standing;

  const people = filled.filter(mayBePeople).slice(0, MOST_CANDIDATES);
  const pairs = people.flatMap((one, at) => people.slice(at + 1).map((other): Pair => [one, other]));
  const isPlain = ([one, other]: Pair): boolean => one === plain[0] && other === plain[1];
  const isNamed = (pair: Pair): number => Number(pair[0].sort === "text");
  const rivals = independent([plain, ...pairs.filter((pair) => !isPlain(pair) && looksLikeEnds(pair))])
    .filter((pair) => !isPlain(pair) && sharing(pair) >= NEARLY_AS_MUCH * sharing(plain))
    .sort((a, b) => isNamed(b) - isNamed(a) || sharing(b) - sharing(a));
  const usable = plain.every(mayBePeople) && plain[0].sort === plain[1].sort;
  const [best] = rivals;
  if (!best) return standing;

  // The first column may be a row number or a time only if it rises; the second, a kind of tie between two names.
  const counter = rises(plain[0]) && !best.includes(plain[0]) && 2 * plain[0].labels.size > labelsIn(best).size;
  const names = isNamed(best) === 1 && (plain[0].sort === "whole" || (best[0] === plain[0] && sharing(plain) === 0));
  const outdone = (counter || (names && sample.complete)) && (names || sharing(best) > CLEARLY_MORE * sharing(plain));
  if (usable && !outdone) return { ...standing, rivals };
  const passed = filled.filter((column) => column.index < best[1].index && !best.includes(column));
  const inferred = passed.some((column) => mayBePeople(column) && !(rises(column) && isNamed(best) === 1));
  return {
    pair: best,
    strength: -1,
    inferred,
    rivals: rivals.filter(
      (pair) => pair !== best && isNamed(pair) === isNamed(best) && sharing(pair) >= NEARLY_AS_MUCH * sharing(best),
    ),
  };
}

/** The table has at least two columns. */
export function findEnds(table: Table): Ends {
  return byHeadings(table) ?? byValues(table);
}
