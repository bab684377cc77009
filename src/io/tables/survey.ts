/**
 * A survey's sheet, read against those who exist. A column holds people if its cells are on the roll, and a heading
 * names a person if it contains one. Without a roll, only that second test is made, and the respondents stand in.
 */
import { listed } from "../../base/words.js";
import type { RollTable } from "../roll/roll-table.js";
import { flagOf } from "./cells.js";
import { findCheckboxes, type Checkboxes } from "./checkboxes.js";
import {
  countsRows,
  isRespondent,
  isRowNumber,
  labelsIn,
  mayBePeople,
  nameOf,
  overlap,
  questions,
  sameness,
  share,
  type Column,
} from "./columns.js";
import type { Table } from "./frame.js";
import { endColumns, isAttribute, namesNominee } from "./headings.js";
import { holdsLists, peopleIn } from "./lists.js";
import type { NominationPlan } from "./nomination-rows.js";
import { holdsPeople, ownRegisters, registersOf, translation, type Register } from "./registers.js";

/** Two columns say the same of a row if they agree this often. */
const SAME = 0.5;
/** A question's last column may be filled in only so many rows, and then with nothing but slips. */
const SPARSE = 0.2;
/** Those who are named seldom come twice in a row; ratings often do. */
const MOST_REPEATS = 0.1;

/** Either the one reading, or why there is none and those that there might be. */
export type Survey =
  { readonly plan: NominationPlan } | { readonly doubt: string; readonly plans: readonly NominationPlan[] };

interface Findings {
  readonly register: Register;
  readonly grids: readonly Checkboxes[];
  /** The other columns that hold people, the respondents' among them, and those that list several in a cell. */
  readonly cells: readonly Column[];
  readonly lists: readonly Column[];
}

/** A column that knows the respondents in another way than their friends do, such as by their e-mail addresses. */
type Aliases = ReadonlyMap<Column, { readonly register: Register; readonly respondent: (cell: string) => string }>;

const isAnswer = ({ heading = "" }: Column): boolean => namesNominee(heading);
const outside = (columns: readonly Column[], grids: readonly Checkboxes[]): Column[] =>
  columns.filter((column) => !grids.some((grid) => grid.has(column)));

function findingsOf(table: Table, register: Register): Findings {
  const grids = findCheckboxes(table, table.columns, register);
  const rest = outside(table.columns, grids);
  const held = rest.filter(
    (column) => !(column.sort === "whole" && isAttribute(column.meaning)) && holdsPeople(column, register),
  );
  const sisters = questions(rest)
    .filter(
      (columns) =>
        columns.filter((column) => held.includes(column)).length > 1 ||
        (isAnswer(columns[0]) && columns.some((column) => held.includes(column))),
    )
    .flat();
  const cells = rest.filter(
    (column) =>
      held.includes(column) ||
      (sisters.includes(column) && (isAnswer(column) || column.filled <= SPARSE * table.rows.length)),
  );
  return { register, grids, cells, lists: held.filter((column) => holdsLists(column, register.knows)) };
}

function aliasesOf(table: Table, { register, grids, cells }: Findings, roll: RollTable): Aliases {
  const others = registersOf(roll, roll.parts.columns).filter(({ key }) => key !== register.key);
  const entries = outside(table.columns, grids).flatMap((column) => {
    const other =
      !cells.includes(column) &&
      isRespondent(column) &&
      !isAttribute(column.meaning) &&
      others.find((each) => holdsPeople(column, each));
    if (!other) return [];
    const respondent = translation(roll, other, register);
    const agrees = ({ cells: names }: Column): boolean =>
      share([...names.keys()], (row) => respondent(column.cells[row]) === register.resolve(names[row])) >= SAME;
    return cells.some(agrees) ? [] : [[column, { register: other, respondent }] as const];
  });
  return new Map(entries);
}

/** `undefined` if the roll does not tell: the table is then read as it would be without one. */
export function surveyByRoll(table: Table, roll: RollTable): Survey | undefined {
  const { columns } = table;
  if (
    endColumns(columns.map(({ heading = "" }) => heading)) ||
    (columns.length <= 2 && columns.every(({ sort }) => sort === "whole"))
  )
    return undefined;
  const size = ({ grids, cells, lists }: Findings): number =>
    grids.reduce((sum, grid) => sum + grid.size, cells.length + lists.length);
  const tells = (found: Findings): number => Number(!found.register.chancy && size(found) > 1);
  const all = registersOf(roll).map((register) => findingsOf(table, register));
  all.sort(
    (a, b) =>
      tells(b) - tells(a) || size(b) - size(a) || Number(isAnswer(a.register.key)) - Number(isAnswer(b.register.key)),
  );
  for (const found of all) {
    const survey = surveyOf(table, found, aliasesOf(table, found, roll));
    if (survey) return survey;
  }
  return undefined;
}

/** A grid of checkboxes whose headings name the people in some column. */
export function surveyByRespondents(table: Table): Survey | undefined {
  const sources = table.columns.filter((column) => (mayBePeople(column) || column.index === 0) && isRespondent(column));
  for (const register of ownRegisters(sources)) {
    const grids = findCheckboxes(
      table,
      table.columns.filter((column) => column !== register.key),
      register,
    );
    if (grids.length === 0 || (register.chancy && outside(table.columns, grids).filter(isAnswer).length > 1)) continue;
    const cells = outside(sources, grids).filter((column) => holdsPeople(column, register));
    return surveyOf(table, { register, grids, cells, lists: [] }, new Map());
  }
  return undefined;
}

/** For columns that the user has named: which of them are checkboxes, and how the respondents are known. */
export function planFor(table: Table, source: Column, targets: readonly Column[], roll?: RollTable): NominationPlan {
  const plain = targets.length <= 2 && overlap(source.labels, labelsIn(targets)) > 0;
  for (const register of plain ? [] : roll ? registersOf(roll) : ownRegisters([source])) {
    const boxes = new Map(findCheckboxes(table, targets, register).flatMap((grid) => [...grid]));
    if (boxes.size === 0 && !targets.some((column) => holdsPeople(column, register))) continue;
    const alias =
      roll &&
      !holdsPeople(source, register) &&
      registersOf(roll, roll.parts.columns).find((other) => holdsPeople(source, other));
    return {
      source,
      targets,
      boxes,
      ...(alias && { key: register.key, respondent: translation(roll, alias, register) }),
    };
  }
  return { source, targets };
}

function surveyOf(table: Table, found: Findings, aliases: Aliases): Survey | undefined {
  const { register, grids, cells, lists } = found;
  const singles = cells.filter((column) => !lists.includes(column) && column.filled > 0);
  const inSeries = (column: Column): boolean =>
    questions(cells).some((columns) => columns.length > 1 && columns.includes(column));
  const byChance = (column: Column): boolean => aliases.get(column)?.register.chancy === true;
  const planOf = (source: Column, targets: readonly Column[]): NominationPlan => ({
    source,
    targets: targets.toSorted((a, b) => a.index - b.index),
    boxes: new Map(grids.flatMap((grid) => [...grid]).filter(([column]) => targets.includes(column))),
    key: register.key,
    respondent: aliases.get(source)?.respondent,
  });

  // Just two columns of people: a row is a tie.
  const [one, other] = singles;
  const pair =
    singles.length === 2 &&
    grids.length + lists.length === 0 &&
    !register.chancy &&
    [...aliases.keys()].every(byChance);
  if (pair && sameness(one, other) < SAME && !(singles.every(isAnswer) && table.columns.length > 2))
    return { plan: isAnswer(one) && !isAnswer(other) ? planOf(other, [one]) : planOf(one, [other]) };

  const rank = (column: Column): number =>
    4 * Number(isAnswer(column)) + 2 * Number(byChance(column)) + Number(inSeries(column));
  const candidates = [
    ...singles.filter((column) => isRespondent(column) || singles.length === 1),
    ...aliases.keys(),
  ].sort((a, b) => rank(a) - rank(b));
  let [source] = candidates;
  const first = source ? questionsFor(source, found).flat() : [];
  if (first.length === 0) return undefined;
  if (isAnswer(source) && inSeries(source))
    return {
      doubt: "no column says who answered. Add one with each respondent's name, as the roll has it",
      plans: pair ? [planOf(one, [other])] : [],
    };
  if (byChance(source) && countsRows(source))
    return {
      doubt: `only ${nameOf(source)} could say who answered, and it may just count the rows`,
      plans: [planOf(source, first)],
    };
  const isRival = (column: Column): boolean =>
    register.chancy && rank(column) === rank(source) && sameness(column, source) < 1 && !first.includes(column);
  const rivals = [source, ...candidates.filter(isRival)].filter(
    (column, _, all) => !isRowNumber(column) || all.every(isRowNumber),
  );
  // Nobody names themselves, so a row that seems to do so shows the wrong respondent.
  const sound = rivals.length > 1 ? rivals.filter((column) => !hasSelfTies(planOf(column, first), register)) : rivals;
  if (sound.length !== 1 || (rivals.length > 1 && countsRows(sound[0])))
    return {
      doubt: `${listed(rivals.map(nameOf), "or")} could say who answered`,
      plans: rivals.map((column) => planOf(column, first)),
    };
  [source] = sound;

  const asked = questionsFor(source, found);
  const [plan, ...plans] = [asked.flat(), ...asked].map((columns) => planOf(source, columns));
  if (asked.length > 1) return { doubt: "more than one question asks for people", plans: [...plans, plan] };
  const left = singles.filter(
    (column) =>
      column !== source && isAnswer(column) && !asked.flat().includes(column) && sameness(column, source) < SAME,
  );
  if (left.length > 0)
    return {
      doubt: `the numbers in ${listed(left.map(nameOf))} may be people too`,
      plans: [plan, planOf(source, [...asked.flat(), ...left])],
    };
  return byChance(source) && source.meaning !== "person"
    ? { doubt: `only the numbers in ${nameOf(source)} could say who answered`, plans: [plan] }
    : { plan };
}

/** The columns of each question that asks for people. Numbers that may be on the roll by chance need more to show it. */
function questionsFor(source: Column, { register, grids, cells, lists }: Findings): Column[][] {
  const rest = cells.filter(
    (column) => column !== source && (lists.includes(column) || sameness(column, source) < SAME),
  );
  const repeats = (columns: readonly Column[]): number => {
    const rows = source.cells.map((_, row) =>
      [source, ...columns].map((column) => column.cells[row]).filter(register.knows),
    );
    return share(rows, (names) => new Set(names).size < names.length);
  };
  const isShown = (columns: Column[]): boolean =>
    columns.some((column) => lists.includes(column)) ||
    (columns.length > (isAnswer(columns[0]) ? 1 : 2) && repeats(columns) <= MOST_REPEATS);
  const asking = questions(rest).filter(
    (columns) => columns.some(({ filled }) => filled > 0) && (!register.chancy || isShown(columns)),
  );
  return [...grids.map((grid) => [...grid.keys()]), ...asking];
}

function hasSelfTies({ source, targets = [], boxes }: NominationPlan, { knows }: Register): boolean {
  const names = (column: Column, row: number): string[] => {
    const person = boxes?.get(column);
    return person === undefined ? peopleIn(column.cells[row], knows) : flagOf(column.cells[row]) ? [person] : [];
  };
  return source.cells.some((cell, row) => cell !== "" && targets.some((column) => names(column, row).includes(cell)));
}
