/**
 * Chooses how a table is read. Each reading says whether it explains the whole table, and if one does, it is taken.
 * Otherwise the user sees the first rows, what is unclear, and the option for each reading: as a warning while the two
 * likeliest columns may still be right, and as an error when they cannot.
 */
import type { Direction } from "../../network/graph.js";
import { errorAt } from "../bytes/source.js";
import type { Text } from "../bytes/text.js";
import type { Conditions, ReadOptions } from "../options.js";
import type { RollTable } from "../roll/roll-table.js";
import { proposeAllPairs } from "./all-pairs.js";
import { isInteger } from "./cells.js";
import { columnsOf, isRespondent, type Column } from "./columns.js";
import { isColonList } from "./delimiter.js";
import { doubtsAbout, refusal, topLine, withEvidence } from "./doubts.js";
import { flagNotes, joining, proposeEdges } from "./edges.js";
import { findEnds, type Pair } from "./ends.js";
import { findColumns, frameTable, type Note, type Table } from "./frame.js";
import { proposeMatrix } from "./matrix.js";
import type { NominationPlan } from "./nomination-rows.js";
import { naming, proposeNominations } from "./nominations.js";
import { objectionTo, objectionToLists, oneColumn } from "./objections.js";
import type { Proposal } from "./proposal.js";
import { topByRoll } from "./registers.js";
import { filtersOf, type Filter } from "./row-rules.js";
import { sampleTable } from "./sample.js";
import { planFor, surveyByRespondents, surveyByRoll, type Survey } from "./survey.js";

export interface Choice {
  readonly proposal: Proposal;
  readonly warnings: readonly Note[];
  /** The roll's column that has these people, where the reading has settled that. */
  readonly key?: Column;
}

const taken = (proposal: Proposal): Choice => ({ proposal, warnings: proposal.notes });

/** The user's options, with what else bears on a table's reading. */
export interface TableOptions extends ReadOptions {
  readonly roll?: RollTable;
  readonly direction?: Direction;
  readonly eligible?: Conditions;
}

export function chooseReading(text: Text, options: TableOptions): Choice {
  const { format, columns, header, where, roll } = options;
  const sample = sampleTable(text);
  const open = format !== "edges" && format !== "adjlist";
  const named = open && !columns && (/\.adjlist(\.gz)?$/i.test(text.name) || isColonList(sample.delimiter));
  const top = roll && header === undefined ? topByRoll(sample, roll) : undefined;
  const table = frameTable(text.name, sample, options, named || format === "adjlist", top);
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
  return {
    ...choice,
    warnings: [...choice.warnings, ...doubtsAbout(table, choice.proposal, options.direction, columns !== undefined)],
  };
}

function surveyed(table: Table, survey: Survey, options: TableOptions, where: readonly Filter[]): Choice {
  if ("doubt" in survey)
    throw refusal(
      table,
      `it is unclear how to read this table, as ${survey.doubt}`,
      survey.plans.map((plan) => naming(table, { ...plan, where })),
    );
  const { plan, notes } = survey;
  const { source, targets = [], respondent, key } = plan;
  const tieByRow = targets.length === 1 && !respondent && !isRespondent(source);
  const { proposal, warnings } = tieByRow
    ? paired(table, [source, targets[0]], options, where)
    : taken(naming(table, { ...plan, where }));
  return { proposal, key, warnings: [...warnings, ...notes.map((message) => ({ line: topLine(table), message }))] };
}

/** `named` says that the file announces itself as an adjacency list. */
function byColumns(table: Table, options: TableOptions, filter: readonly Filter[], named: boolean): Choice {
  const { format, columns, roll } = options;
  if (columns) return given(table, options, filter);
  if (table.columns.length < 2 && format !== "adjlist" && !named) return taken(withoutEdges(table, options));
  if (format === "adjlist" || named) {
    const objection = named ? objectionToLists(table) : undefined;
    if (objection) throw refusal(table, objection);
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
    throw refusal(table, "the column for --where is one of the ends. Name those with --columns");
  const objection = objectionTo(table, ends.pair, explaining.length === 0 || !table.header, roll !== undefined);
  if (objection) throw refusal(table, objection);
  if (explaining.length === 1) return taken(explaining[0]);
  if (fuller.length === 0 && edges[0].fit === "explains") return taken(edges[0]);

  // A reading that uses a column which another leaves out keeps that other from explaining the table.
  const [plain] = edges;
  const doubt = (plain.fit === "unlikely" && fuller.length === 0 ? plain : (fuller[0] ?? plain)).doubt;
  const readings = [...(plain.fit === "unlikely" && fuller.length > 0 ? [] : edges), ...fuller];
  if (plain.fit === "unlikely" || fuller.some(({ shape }) => shape === "all pairs"))
    throw refusal(
      table,
      `it is unclear how to read this table, as ${doubt}${roll || !table.header ? "" : ". If it is a survey, --people with its roll finds the columns of people"}`,
      readings,
    );
  const message = withEvidence(table, `this was read as ${plain.summary}, but ${doubt}`, readings);
  return { proposal: { ...plain, fit: "possible" }, warnings: [...plain.notes, { line: topLine(table), message }] };
}

/** The user has named the columns. */
function given(table: Table, options: TableOptions, filter: readonly Filter[]): Choice {
  const chosen = findColumns(table, options.columns ?? []);
  if (chosen.length < 2 || new Set(chosen).size < chosen.length)
    throw errorAt(table.name, undefined, "--columns needs two or more different columns, such as Source,Target or 2,3");
  const [source, ...targets] = chosen;
  const plan =
    options.format === "edges" && targets.length === 1 ? undefined : planFor(table, source, targets, options.roll);
  if (plan && (targets.length > 1 || options.format === "adjlist" || plan.respondent))
    return { ...taken(naming(table, { ...plan, where: filter })), key: plan.key };
  return paired(table, [source, targets[0]], options, filter);
}

/** The ends are known. What is left is whether every row is a tie. */
function paired(table: Table, pair: Pair, options: TableOptions, filter: readonly Filter[]): Choice {
  const edges = joining(table, pair, options, filter);
  if (options.format === "edges") return taken(edges);
  const objection = objectionTo(table, pair, false, options.roll !== undefined);
  if (objection) throw refusal(table, objection);
  if (filter.length > 0) return taken(edges);
  const pairs = proposeAllPairs(table, pair, options);
  const sure = pairs.find(({ fit }) => fit === "explains");
  if (!sure && pairs.length > 0)
    throw refusal(table, `it is unclear how to read this table, as ${pairs[0].doubt}`, [edges, ...pairs]);
  return taken(sure ?? { ...edges, notes: [...edges.notes, ...flagNotes(table, pair)] });
}

/** A table of one column is at most the counts of a network with no edges. */
function withoutEdges(table: Table, options: ReadOptions): Proposal {
  const { rows, countLines } = table;
  const counts = rows.length === 1 && countLines.length === 1 && isInteger(rows[0].cells[0]);
  if (rows.length > 0 && !counts) throw refusal(table, oneColumn(table));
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
