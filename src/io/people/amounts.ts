/** Numbers as people write them. Decimal commas and thousands separators are read where the file leaves no doubt. */
import { ask } from "../../base/ask.js";
import { remembering } from "../../base/memo.js";
import { grouped, quoted } from "../../base/words.js";
import { errorAt } from "../bytes/source.js";
import type { Row } from "../bytes/splitter.js";
import type { Column } from "../tables/columns.js";
import { looksNumeric, withoutOrnament } from "./numbers.js";
import type { PeopleTable, Setting } from "./people-table.js";

/** Gives a row's amount in `column`, with a decimal point and no ornament. */
export function amountsIn(table: PeopleTable, { index }: Column, decimal: Setting["decimal"]): (row: Row) => string {
  const { name, vertices, rowAt, delimiter, header } = table;
  const bare = remembering(withoutOrnament);
  const written = ({ cells }: Row): string => bare(cells[index] ?? "");
  const seen = { comma: false, point: false, anyPoint: false };
  let open: Row | undefined;
  for (let at = 0; at < vertices.length; at++) {
    const row = rowAt(at);
    if (row.cells.length > Math.max(2, header?.length ?? index + 1) && looksNumeric(row.cells[index + 1])) {
      const advice = "Put a number with a decimal comma in quotes, or name its column in a header";
      throw errorAt(name, row.line, `${quoted(row.raw.trim())} has two numbers. ${advice}`);
    }
    const amount = written(row);
    seen.anyPoint ||= amount.includes(".");
    if (AMBIGUOUS.test(amount)) open ??= row;
    else {
      seen.comma ||= /^[^,]*,\d+(e.*)?$/i.test(amount);
      seen.point ||= /^[^.]*\.\d+(e.*)?$/i.test(amount);
    }
  }
  const mark = decimal ? (decimal === "point" ? "." : ",") : decimalMark(seen, delimiter);
  if (open && mark === undefined) {
    const amount = written(open);
    const offers = (["point", "comma"] as const).map((word) => ({
      summary: `It is ${grouped(Number(withDecimalPoint(amount, word === "point" ? "." : ",")))}`,
      options: { decimal: word },
    }));
    throw ask(
      errorAt(name, open.line, `${quoted(open.cells[index])} could have a decimal mark or a thousands separator`),
      offers,
    );
  }
  const pointed = remembering((amount) => withDecimalPoint(amount, mark));
  return (row) => pointed(written(row));
}

/** `1,234` and `1.234` could be either; other numbers in the file, or its semicolons, settle it. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

function decimalMark(
  { comma, point, anyPoint }: Record<"comma" | "point" | "anyPoint", boolean>,
  delimiter: string,
): "." | "," | undefined {
  if (comma !== point) return comma ? "," : ".";
  return !comma && delimiter === ";" && !anyPoint ? "," : undefined;
}

function withDecimalPoint(cost: string, mark = "."): string {
  if (AMBIGUOUS.test(cost)) return cost.includes(mark) ? cost.replace(",", ".") : cost.replace(/[.,]/, "");
  if (/^\d{1,3}(,\d{3})+\.\d*$|^\d{1,3}(,\d{3}){2,}$/.test(cost)) return cost.replaceAll(",", "");
  if (/^\d{1,3}(\.\d{3})+,\d*$|^\d{1,3}(\.\d{3}){2,}$/.test(cost)) return cost.replaceAll(".", "").replace(",", ".");
  return /^[^.,]*,[^.,]*$/.test(cost) ? cost.replace(",", ".") : cost;
}
