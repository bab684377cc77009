/** A table with a row for each person, and the people whom they name: a survey's sheet, or an adjacency list. */
import { listed } from "../../base/words.js";
import { missingCodes } from "./codes.js";
import {
  accountFor,
  countsRows,
  isRespondent,
  isUnique,
  keysOf,
  labelsIn,
  mayBePeople,
  nameOf,
  overlap,
  questions,
  sameness,
  share,
  valuesOf,
  type Column,
} from "./columns.js";
import type { Table } from "./frame.js";
import { endColumns, isUnnamed, namesNominee, stemOf } from "./headings.js";
import { knownIn } from "./lists.js";
import { readNominations, type NominationPlan } from "./nomination-rows.js";
import type { Proposal } from "./proposal.js";
import { whereOption } from "./row-rules.js";

/** Respondents are looked for among so many columns that may be people. */
const MOST_CANDIDATES = 24;
/** Not all who are named have answered. Numbers match by chance, so more of them must. */
const FEWEST_ANSWERING = { text: 0.3, whole: 0.6 };
/** Ratings are few, small numbers that repeat within a row. Those who are named cover the class, once in each row. */
const FEWEST_COVERED = 0.4;
const MOST_REPEATS = 0.1;
/** Without a header, so many columns that may be people can stand before the respondent: a row number and a time. */
const MOST_LEADING = 2;
const MOST_COLUMNS_NAMED = 4;

interface Sheet {
  readonly source: Column;
  readonly targets: readonly Column[];
}

/** The reading in which one given column names the others. */
export function naming(table: Table, plan: NominationPlan): Proposal {
  const { source, targets, where = [] } = plan;
  const { columns, header } = table;
  const named = targets ?? columns.slice(source.index + 1);
  const all = !targets || (source.index === 0 && named.length === columns.length - 1 && !header);
  const whom = all
    ? "those in the rest of its row"
    : named.length > MOST_COLUMNS_NAMED
      ? `those in ${nameOf(named[0])} to ${nameOf(named[named.length - 1])}`
      : `those in ${listed(named.map(nameOf))}`;
  return {
    shape: "nominations",
    fit: "explains",
    summary: `nominations: ${nameOf(source)} names ${whom}`,
    columns: accountFor(columns, {
      source: source.index,
      targets: named.map(({ index }) => index),
      where,
    }),
    options: {
      format: "adjlist",
      ...(!all && { columns: keysOf([source, ...named], columns) }),
      header: header !== undefined,
      ...whereOption(where),
    },
    notes: table.notes,
    plan,
    read: (reading) => readNominations(reading, table, all ? { ...plan, targets: undefined } : plan),
  };
}

export function proposeNominations(table: Table): Proposal[] {
  return table.columns[0].heading === undefined ? withoutHeader(table) : withHeader(table);
}

/** The share of those named who have a row of their own. */
function answering({ source, targets }: Sheet, codes: ReadonlySet<string>): number {
  return share(
    targets.flatMap(valuesOf).filter((value) => !codes.has(value)),
    (value) => source.labels.has(value),
  );
}

/** Whether the values alone say that `targets` name the people in `source`. */
function areNamed(table: Table, sheet: Sheet): boolean {
  const { source, targets } = sheet;
  const codes = missingCodes(table, source, targets);
  if (source.sort === "text")
    return (
      answering(sheet, codes) >= FEWEST_ANSWERING.text && targets.every((column) => sameness(source, column) < 0.5)
    );
  const repeats = share(
    source.cells.map((cell, row) =>
      [cell, ...targets.map(({ cells }) => cells[row])].filter((value) => value !== "" && !codes.has(value)),
    ),
    (row) => new Set(row).size < row.length,
  );
  return (
    answering(sheet, codes) >= FEWEST_ANSWERING.whole &&
    overlap(source.labels, labelsIn(targets)) >= FEWEST_COVERED &&
    repeats <= MOST_REPEATS
  );
}

function withoutHeader(table: Table): Proposal[] {
  const sources = table.columns.filter(mayBePeople).slice(0, MOST_LEADING + 1);
  const proposals = sources.flatMap((source) => following(table, source) ?? []);
  const sure = proposals.filter(({ fit }) => fit === "explains");
  return (sure.length > 0 ? sure : proposals).slice(0, 1);
}

/** The reading in which `source` names those after it, if the values allow. */
function following(table: Table, source: Column): Proposal | undefined {
  const rest = table.columns.slice(source.index + 1).filter(({ sort }) => sort !== "empty");
  const alike = rest.filter(({ sort }) => sort === source.sort || (sort === "flag" && source.sort === "text"));
  if (alike.length < 2 || (source.index > 0 && !isRespondent(source))) return undefined;
  const lengthsOf = (targets: readonly Column[]): Set<number> =>
    new Set(source.cells.map((_, row) => targets.filter(({ cells }) => cells[row] !== "").length));
  const written = new Set(table.rows.map(({ cells }) => cells.length));
  const ragged =
    source.index === 0 &&
    written.size > 2 &&
    isUnique(source) &&
    alike.length === rest.length &&
    alike.slice(1).every(({ filled }) => filled < table.rows.length);
  const listing = ragged && (source.sort === "whole" || answering({ source, targets: alike }, new Set()) > 0);
  const codes = missingCodes(table, source, alike);
  const fewest = FEWEST_ANSWERING[source.sort === "text" ? "text" : "whole"];
  const targets = listing
    ? alike
    : alike.filter(
        (column) => answering({ source, targets: [column] }, codes) >= fewest && sameness(source, column) < 0.5,
      );
  if (targets.length < 2 || !(listing || areNamed(table, { source, targets }))) return undefined;
  if (!isRespondent(source) && source.sort === "whole") return undefined;
  // Two numbers after the first may be an end and a weight, or the ends after a row number.
  const counted = lengthsOf(targets);
  const telling =
    source.sort === "text" ||
    isMutual({ source, targets }) ||
    (counted.size > 2 && !(countsRows(source) && isUnique(targets[0])));
  // Numbers that stand apart from the other answers may be ages or scores.
  const together =
    source.sort === "text" || rest.indexOf(targets[targets.length - 1]) - rest.indexOf(targets[0]) < targets.length;
  const proposal = naming(
    table,
    targets.length === rest.length && source.index === 0 ? { source } : { source, targets },
  );
  return {
    ...proposal,
    fit: listing || (telling && together && isRespondent(source)) ? "explains" : "possible",
    doubt: "its rows may list whom each person names",
  };
}

function isMutual({ source, targets }: Sheet): boolean {
  const ties = targets.flatMap(({ cells }) =>
    cells.flatMap((cell, row) => (cell === "" ? [] : [[source.cells[row], cell]])),
  );
  const known = new Set(ties.map((tie) => tie.join("\n")));
  return ties.every(([one, other]) => known.has(`${other}\n${one}`));
}

/** The questions whose answers are people of `source`. */
function answeredBy(table: Table, source: Column): Column[][] {
  const ends = endColumns(table.columns.map(({ heading = "" }) => heading));
  if (ends && ends[0] !== source.index) return [];
  const isAlike = (column: Column): boolean =>
    column.sort === "empty" || (mayBePeople(column) && column.sort === source.sort);
  // One of a question's columns may be mostly codes or words for nobody, and so of another sort.
  const isSister = (column: Column, all: readonly Column[]): boolean =>
    all.some(isAlike) &&
    !isUnnamed(column.heading ?? "") &&
    (namesNominee(column.heading ?? "") || valuesOf(column).some(knownIn(source))) &&
    /text|whole/.test(column.sort);
  const groups = questions(table.columns.filter((column) => column !== source));
  return groups
    .map((all) => all.filter((column) => isAlike(column) || isSister(column, all)))
    .flatMap((columns) => {
      const targets = columns.filter(({ sort }) => sort !== "empty");
      if (targets.length === 0) return [];
      if (source.sort === "text" && isUnnamed(targets[0].heading ?? "")) {
        const named = targets.filter((column) => areNamed(table, { source, targets: [column] }));
        return named.length > 0 ? [named] : [];
      }
      const asked = columns.length > 1 && namesNominee(columns[0].heading ?? "") && source.meaning !== "row number";
      const apart = source.sort === "whole" && table.sample.complete && answering({ source, targets }, new Set()) === 0;
      return areNamed(table, { source, targets }) || (asked && isRespondent(source) && !apart) ? [columns] : [];
    });
}

function withHeader(table: Table): Proposal[] {
  const candidates = table.columns.filter(
    (column) => mayBePeople(column) || (column.index === 0 && column.sort === "whole"),
  );
  const sheets = candidates.slice(0, MOST_CANDIDATES).flatMap((source) => {
    const groups = answeredBy(table, source);
    const targets = groups.flat().sort((a, b) => a.index - b.index);
    const series = groups.filter(({ length }) => length > 1);
    if (targets.length < 2 || (!isRespondent(source) && (series.length === 0 || source.index > targets[0].index)))
      return [];
    // A column that names people in its turn is likelier to be one of the answers.
    const sister = series.some(
      ([{ heading = "" }]) => !isUnnamed(heading) && stemOf(heading) === stemOf(source.heading ?? ""),
    );
    const heading = source.meaning === "person" ? 0.2 : source.meaning === "row number" ? -0.2 : 0;
    const score = answering({ source, targets }, new Set()) + heading + Number(isRespondent(source)) - Number(sister);
    return [{ source, groups, series, targets, score }];
  });
  const best = sheets.sort((a, b) => b.score - a.score)[0];
  if (!best) return [];
  const { source, groups, series, targets } = best;
  const unsure = (columns: readonly Column[], doubt: string): Proposal => ({
    ...naming(table, { source, targets: columns }),
    fit: "possible",
    doubt,
  });
  if (series.length > 1)
    return [...series, targets].map((columns) => unsure(columns, "more than one question asks for people"));
  if (series.length === 0) return source.sort === "text" ? [unsure(targets, "more than one column names people")] : [];

  const [asked] = series;
  const { heading = "" } = asked[0];
  // Two columns of numbers after a third may be the ends of edges after their row number.
  const sure =
    source.sort === "text" ||
    namesNominee(heading) ||
    (asked.length > 2 && !isUnnamed(heading)) ||
    (source.meaning === "person" && (!countsRows(source) || !/id$/i.test(source.heading ?? ""))) ||
    isMutual({ source, targets: asked });
  if (!sure && source.meaning === "row number") return [];
  if (!sure || !isRespondent(source)) return [unsure(asked, `${nameOf(source)} may name those in the other columns`)];
  const left = groups
    .flat()
    .filter((column) => !asked.includes(column) && (column.sort === "text" || column.meaning === "person"));
  if (left.length > 0)
    return [asked, targets].map((columns) => unsure(columns, `${listed(left.map(nameOf))} may ask for people too`));
  if (answering({ source, targets: asked }, new Set()) === 0)
    return [unsure(asked, `nobody who is named has a row in ${nameOf(source)}`)];
  return [naming(table, { source, targets: asked })];
}
