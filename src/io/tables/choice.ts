/**
 * Chooses how a table is read. Each reading says whether it explains the whole table, and if just one does, it is taken.
 * Otherwise the user is asked, with the first rows, what is unclear, and the options for each reading.
 */
import { inWords } from "../../base/voice.js";
import { errorAt } from "../bytes/source.js";
import type { Text } from "../bytes/text.js";
import { listOf, type ReadOptions } from "../options.js";
import type { ReadingOptions } from "../reading.js";
import { proposeAllPairs } from "./all-pairs.js";
import { isInteger } from "./cells.js";
import { columnsOf, isRespondent, keysOf, nameOf, type Column } from "./columns.js";
import { isColonList } from "./delimiter.js";
import { askAboutHeader, noTies, question } from "./doubts.js";
import { checkFlags, joining, proposeEdges } from "./edges.js";
import { findEnds, type Pair } from "./ends.js";
import { findColumns, frameTable, type Table } from "./frame.js";
import { namedPairs, namesNominee } from "./headings.js";
import { proposeMatrix } from "./matrix.js";
import type { NominationPlan } from "./nomination-rows.js";
import { naming, proposeNominations } from "./nominations.js";
import { objectionTo, objectionToLists, oneColumn } from "./objections.js";
import type { Proposal } from "./proposal.js";
import { topByRoll, withJoinedNames } from "./registers.js";
import { checkRestarts } from "./restarts.js";
import { filtersOf, type Filter } from "./row-rules.js";
import { sampleTable } from "./sample.js";
import { planFor, surveyByRespondents, surveyByRoll, type Survey } from "./survey.js";

export interface ChosenReading {
  readonly proposal: Proposal;
  /** The roll's column that has these people, where the reading has settled that. */
  readonly key?: Column;
}

const taken = (proposal: Proposal): ChosenReading => ({ proposal });

export function chooseReading(text: Text, options: ReadingOptions): ChosenReading {
  const { format, columns, header, where, roll } = options;
  const sample = sampleTable(text, options.delimiter);
  const open = format !== "edges" && format !== "adjlist";
  const named = open && !columns && (/\.adjlist(\.gz)?$/i.test(text.name) || isColonList(sample.delimiter));
  const top = roll && header === undefined ? topByRoll(sample, roll) : undefined;
  const framed = frameTable(text.name, sample, options, named || format === "adjlist", top);
  const table = roll ? withJoinedNames(framed, roll) : framed;
  const filter = filtersOf(table, where);
  const free = open && !named && !columns;
  const [matrix] =
    format === "matrix" || (free && filter.length === 0) ? proposeMatrix(sample, header, format === "matrix") : [];
  if (format === "matrix" && !matrix)
    throw errorAt(
      text.name,
      sample.rows[0]?.line,
      "this is no adjacency matrix, which is square, or has the same labels down its side as along its top",
    );
  // A matrix needs a row for everyone, and a survey does not.
  const square = matrix?.columns.filter(({ use }) => use === "target").length === table.rows.length;
  if (matrix && (format === "matrix" || !roll || square || !sample.complete)) return taken(matrix);
  const survey = !free ? undefined : roll ? surveyByRoll(table, roll) : surveyByRespondents(table);
  if (matrix && !survey) return taken(matrix);
  const choice = survey ? surveyed(table, survey, options, filter) : byColumns(table, options, filter, named);
  checkDoubts(table, choice.proposal, options);
  return choice;
}

/** Asks about what a reading that fits its table may still have got wrong. */
function checkDoubts(table: Table, proposal: Proposal, options: ReadingOptions): void {
  const { columns, header, unsettled, sample } = table;
  // In a long list of edges, the rest of the file may show that the first row is people.
  if (unsettled && (header ?? (sample.complete || proposal.shape !== "edges"))) throw askAboutHeader(table);
  const used = (use: string): Column[] =>
    proposal.columns.flatMap((column, at) => (column.use === use ? (columns[at] ?? []) : []));
  const [[source], targets] = ["source", "target"].map(used);
  if (!source || targets.length === 0) return;
  if (options.within === undefined && !listOf(options.assume).includes("same-ids"))
    checkRestarts(table, [source, ...targets], used("where"));
  const [one, other] = [source.heading ?? "", targets[0].heading ?? ""];
  const said = namedPairs([one, other]).length > 0 || (namesNominee(other) && !namesNominee(one));
  if (/^(in|out)$/.test(options.direction ?? "") && header && !options.columns && targets.length === 1 && !said)
    throw question(
      table,
      "its headings do not say who names whom",
      [
        [source, targets[0]],
        [targets[0], source],
      ].map((pair) => ({
        summary: `${nameOf(pair[0])} names ${nameOf(pair[1])}`,
        options: { columns: keysOf(pair, columns) },
      })),
    );
}

function surveyed(table: Table, survey: Survey, options: ReadingOptions, where: readonly Filter[]): ChosenReading {
  if ("doubt" in survey)
    throw question(
      table,
      `it is unclear how to read this table, as ${survey.doubt}`,
      survey.plans.map((plan) => naming(table, { ...plan, where })),
    );
  const { plan } = survey;
  const { source, targets = [], respondent, key } = plan;
  const tieByRow = targets.length === 1 && !respondent && !isRespondent(source);
  const { proposal } = tieByRow
    ? paired(table, [source, targets[0]], options, where)
    : taken(naming(table, { ...plan, where }));
  return { proposal, key };
}

/** `named` says that the file announces itself as an adjacency list. */
function byColumns(table: Table, options: ReadingOptions, filter: readonly Filter[], named: boolean): ChosenReading {
  const { format, columns, roll } = options;
  if (columns) return given(table, options, filter);
  if (table.columns.length < 2 && format !== "adjlist" && !named) return taken(withoutEdges(table, options));
  if (format === "adjlist" || named) {
    const objection = named ? objectionToLists(table) : undefined;
    if (objection) throw objection;
    const source = table.columns.find(({ sort }) => sort !== "empty") ?? columnsOf([], [""])[0];
    return taken(naming(table, { source, where: filter }));
  }

  const ends = findEnds(table);
  const filtered = filter.map(({ column }) => column);
  const filtersEnd = filtered.some((column) => ends.pair.includes(column));
  const edges = filter.length > 0 ? [joining(table, ends.pair, options, filter)] : proposeEdges(table, ends, options);
  if (format === "edges" && !filtersEnd) return taken({ ...edges[0], fit: "explains", notes: table.notes });
  const nominations = proposeNominations({
    ...table,
    columns: table.columns.map((column) => (filtered.includes(column) ? { ...column, sort: "flag" } : column)),
  });
  const fuller =
    filter.length > 0
      ? nominations.map(({ plan, fit, doubt }) => ({
          ...naming(table, { ...(plan as NominationPlan), where: filter }),
          fit,
          doubt,
        }))
      : [...nominations, ...proposeAllPairs(table, ends.pair, options)];
  const explaining = fuller.filter(({ fit }) => fit === "explains");
  if (filtersEnd && explaining.length !== 1)
    throw question(
      table,
      `${inWords(`the column for --where is one of the ends. Name those with --columns`, `the column that says which rows are ties is one of the ends`)}`,
    );
  const objection = objectionTo(table, ends.pair, explaining.length === 0 || !table.header, roll !== undefined);
  if (objection) throw objection;
  if (explaining.length === 1) return taken(explaining[0]);
  if (fuller.length === 0 && edges[0].fit === "explains") {
    if (filter.length === 0) checkFlags(table, ends.pair, options);
    return taken(edges[0]);
  }

  // A reading that uses a column which another leaves out keeps that other from explaining the table.
  const [plain] = edges;
  const doubt = (plain.fit === "unlikely" && fuller.length === 0 ? plain : (fuller[0] ?? plain)).doubt;
  const readings = [...(plain.fit === "unlikely" && fuller.length > 0 ? [] : edges), ...fuller];
  const hint = roll || !table.header ? "" : ". If it is a survey, its roll would show the columns of people";
  const error = question(table, `it is unclear how to read this table, as ${doubt}${hint}`, readings);
  throw plain.fit === "unlikely" && fuller.length === 0 ? noTies(error) : error;
}

/** The user has named the columns. */
function given(table: Table, options: ReadingOptions, filter: readonly Filter[]): ChosenReading {
  const chosen = findColumns(table, options.columns ?? []);
  if (chosen.length < 2 || new Set(chosen).size < chosen.length)
    throw errorAt(
      table.name,
      undefined,
      `${inWords(`--columns needs two or more different columns, such as Source,Target or 2,3`, `mark two or more different columns`)}`,
    );
  const [source, ...targets] = chosen;
  const plan =
    options.format === "edges" && targets.length === 1 ? undefined : planFor(table, source, targets, options.roll);
  if (plan && (targets.length > 1 || options.format === "adjlist" || plan.respondent))
    return { ...taken(naming(table, { ...plan, where: filter })), key: plan.key };
  return paired(table, [source, targets[0]], options, filter);
}

/** The ends are known. What is left is whether every row is a tie. */
function paired(table: Table, pair: Pair, options: ReadingOptions, filter: readonly Filter[]): ChosenReading {
  const edges = joining(table, pair, options, filter);
  if (options.format === "edges") return taken(edges);
  const objection = objectionTo(table, pair, false, options.roll !== undefined);
  if (objection) throw objection;
  if (filter.length > 0) return taken(edges);
  const pairs = proposeAllPairs(table, pair, options);
  const sure = pairs.find(({ fit }) => fit === "explains");
  if (!sure && pairs.length > 0)
    throw question(table, `it is unclear how to read this table, as ${pairs[0].doubt}`, [edges, ...pairs]);
  if (!sure) checkFlags(table, pair, options);
  return taken(sure ?? edges);
}

/** A table of one column is at most the counts of a network with no edges. */
function withoutEdges(table: Table, options: ReadOptions): Proposal {
  const { rows, countLines } = table;
  const counts = rows.length === 1 && countLines.length === 1 && isInteger(rows[0].cells[0]);
  if (rows.length > 0 && !counts) throw noTies(question(table, oneColumn(table)));
  const [one, other] = columnsOf([], ["", ""]).map((column) => ({ ...column, heading: undefined }));
  const empty = {
    ...table,
    rows: [],
    firstLine: Infinity,
    columns: [one, other],
    countLines: [...countLines, ...rows],
  };
  return joining(empty, [one, other], options);
}
