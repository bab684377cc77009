/** Tables of what each person needs: a share of their neighbours under `threshold`, or a count under `needs`. */
import { ask } from "../../base/ask.js";
import type { InputError } from "../../base/errors.js";
import { quoted } from "../../base/words.js";
import { errorAt, type Source } from "../bytes/source.js";
import { isMissing, numberOf, wholeOf } from "../tables/cells.js";
import { keysOf, nameOf, type Column } from "../tables/columns.js";
import { isAttribute, wordsOf } from "../tables/headings.js";
import {
  mayHoldAmounts,
  peopleTable,
  readSideText,
  undecided,
  type PeopleTable,
  type Setting,
  type TableTerms,
} from "./people-table.js";

export interface NeedEntry {
  readonly vertex: number;
  readonly kind: "share" | "count";
  readonly text: string;
  readonly line?: number;
}

const HEADINGS = { share: /^(thresholds?|share|fraction|proportion)$/, count: /^(needs?|needed|required|count)$/ };

/** They may stand beside such a word, and leave it the need. */
const UNIT = /^(of|in|the|neighbou?rs|percent|pct|own|individual)$/;

/** What a heading says that its column has. `exactly` if it must say nothing else. */
function kindOf(heading = "", exactly = false): NeedEntry["kind"] | undefined {
  const words = wordsOf(heading).filter((word) => !UNIT.test(word));
  const says = (kind: RegExp): boolean => words.some((word) => kind.test(word));
  if (exactly && !words.every((word) => HEADINGS.share.test(word) || HEADINGS.count.test(word))) return undefined;
  return says(HEADINGS.share) ? "share" : says(HEADINGS.count) ? "count" : undefined;
}

/** A blank cell gives no entry. `columns` is the user's word on the label's column and the need's. */
export async function readNeeds(
  source: Source,
  setting: Setting,
  columns?: readonly (string | number)[],
): Promise<{ name: string; entries: Iterable<NeedEntry> }> {
  const terms = {
    what: "need",
    isValue: (heading: string) => kindOf(heading) !== undefined,
    columns,
    option: "needColumns",
  };
  const table = peopleTable(await readSideText(source, setting, terms), setting, terms);
  return {
    name: table.name,
    entries: entriesIn(
      table,
      needColumns(table, terms).map((column) => unitOf(table, column)),
    ),
  };
}

interface NeedColumn {
  readonly index: number;
  readonly kind: NeedEntry["kind"];
  readonly percent?: boolean;
}

function* entriesIn(table: PeopleTable, columns: readonly NeedColumn[]): Generator<NeedEntry> {
  const { name, vertices, header } = table;
  for (const [row, vertex] of vertices.entries()) {
    const { cells, line, raw } = table.rowAt(row);
    if (cells.length > Math.max(header?.length ?? 0, ...columns.map(({ index }) => index + 1), table.label.index + 1))
      throw errorAt(
        name,
        line,
        `${quoted(raw.trim())} has a cell too many. Put a number with a decimal comma in quotes`,
      );
    for (const { index, kind, percent } of columns) {
      const text = (cells[index] ?? "").trim();
      if (!isMissing(text)) yield { vertex, kind, text: percent && !text.endsWith("%") ? `${text}%` : text, line };
    }
  }
}

const ADVICE = 'Head its column "threshold" for shares, or "needs" for counts';

/** Those with an exact heading, one of each kind; or else the only one of numbers. */
function needColumns(table: PeopleTable, terms: TableTerms): Column[] {
  const { name, columns, label, rows, given } = table;
  if (given) return [given];
  const named = columns.filter((column) => column !== label && kindOf(column.heading, true));
  if (named.length > 0 && new Set(named.map(({ heading }) => kindOf(heading))).size === named.length) return named;
  const numeric = columns.filter((column) => mayHoldAmounts(column, label));
  const unexplained = numeric.filter((column) => kindOf(column.heading) ?? !isAttribute(column.meaning));
  const candidates =
    named.length > 0 ? named : unexplained.some(({ heading }) => kindOf(heading)) ? unexplained : numeric;
  if (candidates.length === 0) throw errorAt(name, rows[0].line, `no column has numbers. ${ADVICE}`);
  if (candidates.length > 1) throw undecided(table, terms, candidates);
  return candidates;
}

/** Whether a column has shares, percentages or counts. */
function unitOf({ name, rows, columns, label, given }: PeopleTable, column: Column): NeedColumn {
  const { index, heading = "", labels } = column;
  const say = (message: string): InputError => errorAt(name, rows[0].line, message);
  const values = [...labels];
  const whole = values.every((value) => wholeOf(value) !== undefined);
  const upToOne = values.every((value) => numberOf(value) <= 1);
  const open = whole && upToOne && values.includes("1");
  const percent = /%|percent|pct/i.test(heading);
  const kind = percent ? "share" : kindOf(heading);
  if (open && percent) throw say(`under ${nameOf(column)}, 1 could mean 1% or 100%. Head the column "threshold"`);
  if (open && !kind) throw say(`1 could mean one neighbour, or all of them. ${ADVICE}`);
  const taken = kind ?? (whole ? "count" : "share");
  if (heading !== "" && !kindOf(heading, true) && !given)
    throw ask(say(`${nameOf(column)} is not headed "needs" or "threshold", and may hold something else`), [
      {
        summary: `${nameOf(column)} has the ${taken === "count" ? "number" : "share"} of neighbours that each needs`,
        options: { needColumns: keysOf([label, column], columns) },
      },
    ]);
  // A spreadsheet shows 75% and stores 0.75.
  return { index, kind: taken, percent: percent && !upToOne };
}
