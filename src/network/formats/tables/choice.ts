/**
 * Chooses how a table is read. Each reading says whether it explains the whole table, and if one does, it is taken.
 * Otherwise the user sees the first rows, what is unclear, and the option for each reading: as a warning while the two
 * likeliest columns may still be right, and as an error when they cannot.
 */
import type { InputError } from "../../../base/errors.js";
import { errorAt } from "../bytes/source.js";
import type { Text } from "../bytes/text.js";
import { flagsText, type ReadOptions } from "../options.js";
import { proposeAllPairs } from "./all-pairs.js";
import { isInteger } from "./cells.js";
import { columnsOf, type Column } from "./columns.js";
import { flagNotes, joining, proposeEdges } from "./edges.js";
import { findEnds, type Pair } from "./ends.js";
import { findColumn, frameTable, type Note, type Table } from "./frame.js";
import { proposeMatrix } from "./matrix.js";
import { naming, proposeNominations } from "./nominations.js";
import { objectionTo, objectionToLists, oneColumn } from "./objections.js";
import type { Proposal } from "./proposal.js";
import { sampleTable } from "./sample.js";

export interface Choice {
  readonly proposal: Proposal;
  readonly warnings: readonly Note[];
}

const ROWS_SHOWN = 3;
const LONGEST_ROW_SHOWN = 100;
const MOST_READINGS_SHOWN = 6;

const taken = (proposal: Proposal): Choice => ({ proposal, warnings: proposal.notes });

export function chooseReading(text: Text, options: ReadOptions): Choice {
  const { format, columns, header, where } = options;
  const sample = sampleTable(text);
  const open = format !== "edges" && format !== "adjlist";
  const named = open && !columns && /\.adjlist(\.gz)?$/i.test(text.name);
  if (format === "matrix" || (open && !named && !columns && where === undefined)) {
    const [matrix] = proposeMatrix(sample, header, format === "matrix");
    if (matrix) return taken(matrix);
    if (format === "matrix")
      throw errorAt(
        text.name,
        sample.rows[0]?.line,
        "this is no adjacency matrix, which is square, or has the same labels down its side as along its top",
      );
  }
  const table = frameTable(text.name, sample, options, named || format === "adjlist");
  const filter = where === undefined ? undefined : findColumn(table, where);
  if (columns) return given(table, options, filter);
  if (table.columns.length < 2 && format !== "adjlist" && !named) return taken(withoutEdges(table, options));
  if (format === "adjlist" || named) {
    const objection = named ? objectionToLists(table) : undefined;
    if (objection) throw refusal(table, objection);
    const source = table.columns.find(({ sort }) => sort !== "empty") ?? columnsOf([], [""])[0];
    return taken(naming(table, source, undefined, filter));
  }

  const ends = findEnds(table);
  if (filter && ends.pair.includes(filter))
    throw refusal(table, "the column for --where is one of the ends. Name those with --columns");
  const edges = filter ? [joining(table, ends.pair, options, filter)] : proposeEdges(table, ends, options);
  if (format === "edges") return taken({ ...edges[0], fit: "explains", notes: table.notes });
  const fuller = filter ? [] : [...proposeNominations(table), ...proposeAllPairs(table, ends.pair, options)];
  const explaining = fuller.filter(({ fit }) => fit === "explains");
  const objection = objectionTo(table, ends.pair, explaining.length === 0 || !table.header);
  if (objection) throw refusal(table, objection);
  if (explaining.length === 1) return taken(explaining[0]);
  if (fuller.length === 0 && edges[0].fit === "explains") return taken(edges[0]);

  // A reading that uses a column which another leaves out keeps that other from explaining the table.
  const [plain] = edges;
  const doubt = (plain.fit === "unlikely" && fuller.length === 0 ? plain : (fuller[0] ?? plain)).doubt;
  const readings = [...(plain.fit === "unlikely" && fuller.length > 0 ? [] : edges), ...fuller];
  if (plain.fit === "unlikely" || fuller.some(({ shape }) => shape === "all pairs"))
    throw refusal(table, `it is unclear how to read this table, as ${doubt}`, readings);
  const message = withEvidence(table, `this was read as ${plain.summary}, but ${doubt}`, readings);
  return { proposal: { ...plain, fit: "possible" }, warnings: [...plain.notes, { line: topLine(table), message }] };
}

/** The user has named the columns. */
function given(table: Table, options: ReadOptions, filter: Column | undefined): Choice {
  const chosen = (options.columns ?? []).map((key) => findColumn(table, key));
  if (chosen.length < 2 || new Set(chosen).size < chosen.length)
    throw errorAt(table.name, undefined, "--columns needs two or more different columns, such as Source,Target or 2,3");
  if (chosen.length > 2 || options.format === "adjlist")
    return taken(naming(table, chosen[0], chosen.slice(1), filter));
  const pair: Pair = [chosen[0], chosen[1]];
  const edges = joining(table, pair, options, filter);
  if (options.format === "edges") return taken(edges);
  const objection = objectionTo(table, pair, false);
  if (objection) throw refusal(table, objection);
  if (filter) return taken(edges);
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

function topLine({ header, rows }: Table): number | undefined {
  return (header ?? rows[0])?.line;
}

function refusal(table: Table, cause: string, readings: readonly Proposal[] = []): InputError {
  return errorAt(table.name, topLine(table), withEvidence(table, cause, readings));
}

function withEvidence({ header, rows }: Table, cause: string, readings: readonly Proposal[]): string {
  const top = [...(header ? [header] : []), ...rows.slice(0, ROWS_SHOWN)].map(({ raw }) => {
    const text = raw.trim().replace(/\p{Cc}/gu, " ");
    return `    ${text.length > LONGEST_ROW_SHOWN ? `${text.slice(0, LONGEST_ROW_SHOWN)}…` : text}`;
  });
  const choices = readings
    .slice(0, MOST_READINGS_SHOWN)
    .map(({ summary, options }) => `    ${flagsText({ ...options, header: undefined })}\n        ${summary}`);
  return [
    `${cause}.`,
    "  It begins:",
    ...top,
    ...(choices.length > 0 ? ["  These options say how to read it:", ...choices] : []),
  ].join("\n");
}
