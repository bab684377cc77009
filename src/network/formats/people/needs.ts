/** Tables of what each person needs: a share of their neighbours under `threshold`, or a count under `needs`. */
import { listed, quoted } from "../../../base/words.js";
import { errorAt, type Source } from "../bytes/source.js";
import { isMissing, wholeOf } from "../tables/cells.js";
import { nameOf } from "../tables/columns.js";
import { wordsOf } from "../tables/headings.js";
import { mayHoldAmounts, peopleTable, readSideText, type PeopleTable, type Setting } from "./people-table.js";

export interface NeedEntry {
  readonly vertex: number;
  readonly kind: "share" | "count";
  readonly text: string;
  readonly line?: number;
}

const HEADINGS = { share: /^(thresholds?|share|fraction|proportion)$/, count: /^(needs?|needed|required|count)$/ };

function kindOf(heading = ""): NeedEntry["kind"] | undefined {
  const says = (kind: RegExp): boolean => wordsOf(heading).some((word) => kind.test(word));
  return says(HEADINGS.share) ? "share" : says(HEADINGS.count) ? "count" : undefined;
}

/** A blank cell gives no entry. */
export async function readNeeds(
  source: Source,
  setting: Setting,
): Promise<{ name: string; entries: Iterable<NeedEntry> }> {
  const terms = { what: "need", isValue: (heading: string) => kindOf(heading) !== undefined };
  const table = await peopleTable(await readSideText(source, setting, terms), setting, terms);
  return { name: table.name, entries: entriesIn(table) };
}

function* entriesIn(table: PeopleTable): Generator<NeedEntry> {
  const { name, vertices, header } = table;
  const columns = needColumns(table);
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

function needColumns(table: PeopleTable): { index: number; kind: NeedEntry["kind"]; percent?: boolean }[] {
  const { name, columns, label, rows } = table;
  const named = columns.flatMap(({ index, heading = "" }) => {
    const kind = index === label.index ? undefined : kindOf(heading);
    return kind ? [{ index, kind, percent: kind === "share" && /%|percent|pct/i.test(heading) }] : [];
  });
  if (named.length > 0 && new Set(named.map(({ kind }) => kind)).size === named.length) return named;
  const numeric = columns.filter((column) => mayHoldAmounts(column, label));
  const advice = 'Head one column "threshold" for shares, or "needs" for counts';
  const candidates = named.length > 0 ? named.map(({ index }) => columns[index]) : numeric;
  if (candidates.length !== 1) {
    const where =
      candidates.length > 0 ? `the need could be in ${listed(candidates.map(nameOf), "or")}` : "no column has numbers";
    throw errorAt(name, rows[0].line, `${where}. ${advice}`);
  }
  const [column] = candidates;
  const values = [...column.labels];
  const whole = values.every((value) => wholeOf(value) !== undefined);
  if (whole && values.includes("1") && values.every((value) => Number(value) <= 1))
    throw errorAt(name, rows[0].line, `1 could mean one neighbour, or all of them. ${advice}`);
  const taken = whole ? "counts of neighbours" : "shares of neighbours";
  table.warn(
    errorAt(name, rows[0].line, `the numbers in ${nameOf(column)} were taken for ${taken}. ${advice}`).message,
  );
  return [{ index: column.index, kind: whole ? "count" : "share" }];
}
