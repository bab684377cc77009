/** The user's word on whom a name means. */
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/words.js";
import { errorAt, type Source } from "../bytes/source.js";
import { listOf, type ReadOptions } from "../options.js";
import { smallTable } from "../people/small-table.js";
import { looseName } from "./name-index.js";

export class Aliases {
  /** By what was typed, and then by the row of the survey, or 0 for any row: the person, or "" for nobody. */
  private readonly exact = new Map<string, Map<number, string>>();
  private readonly loose = new Map<string, Map<number, string>>();

  add(typed: string, person: string, row = 0): void {
    const rows = this.exact.get(typed) ?? new Map<number, string>();
    this.exact.set(typed, rows.set(row, person));
    this.loose.set(looseName(typed), new Map([...(this.loose.get(looseName(typed)) ?? []), ...rows]));
  }

  /** All that was said. A `row` of 0 is any row. */
  get rows(): { typed: string; person: string; row: number }[] {
    return [...this.exact].flatMap(([typed, rows]) => Array.from(rows, ([row, person]) => ({ typed, person, row })));
  }

  /** Against a roll, names are matched `loosely`, and so are these. */
  of(typed: string, loosely: boolean): ReadonlyMap<number, string> | undefined {
    return this.exact.get(typed) ?? (loosely ? this.loose.get(looseName(typed)) : undefined);
  }

  /** `undefined` if nothing was said of this name in this row. */
  meaning(typed: string, row: number | undefined, loosely: boolean): string | undefined {
    const rows = this.of(typed, loosely);
    return rows?.get(row ?? 0) ?? rows?.get(0);
  }
}

export async function readAliases(source: Source | undefined, options: ReadOptions): Promise<Aliases> {
  const aliases = new Aliases();
  if (source) {
    const { name, rows: all } = await smallTable(source, options.peopleEncoding ?? options.encoding);
    const headings = all.map(({ cells }) => cells.map((cell) => cell.trim().toLowerCase()));
    const top = headings.findIndex((cells) => cells.includes("typed") && cells.includes("person"));
    if (top < 0)
      throw errorAt(
        name,
        all[0]?.line,
        'a file of aliases needs the headings "typed" and "person", and for namesakes "row"',
      );
    const columns = ["typed", "person", "row"].map((heading) => headings[top].indexOf(heading));
    for (const { cells, line } of all.slice(top + 1)) {
      // An apostrophe that keeps a spreadsheet from running a cell is no part of a name.
      const [typed, person, row] = columns.map((column) =>
        (cells[column] ?? "").replace(/^'(?='*[\s=+@-])/, "").trim(),
      );
      if (!/^\d*(\.0)?$/.test(row))
        throw errorAt(name, line, `expected the number of a row in the survey, found ${quoted(row)}`);
      if ((aliases.of(typed, false)?.get(Number(row)) ?? person) !== person)
        throw errorAt(name, line, `${quoted(typed)} is given two meanings. Keep one, or give each its row`);
      aliases.add(typed, person, Number(row));
    }
  }
  for (const text of listOf(options.alias)) {
    const [, typed, person] = /^(.+)=([^=]*)$/s.exec(text) ?? [];
    if (!typed)
      throw new InputError(`an alias is written TYPED=PERSON, or TYPED= for nobody, and not ${quoted(String(text))}`);
    aliases.add(typed.trim(), person.trim());
  }
  return aliases;
}
