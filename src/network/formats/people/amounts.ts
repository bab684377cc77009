/** Numbers as people write them. Decimal commas and thousands separators are read where the file leaves no doubt. */
import { quoted } from "../../../base/words.js";
import { errorAt } from "../bytes/source.js";
import type { Column } from "../tables/columns.js";
import type { Row } from "../tables/rows.js";
import { looksNumeric, withoutOrnament } from "./numbers.js";
import type { PeopleTable } from "./people-table.js";

/** Gives a row's amount in `column`, with a decimal point and no ornament. */
export function amountsIn(table: PeopleTable, { index }: Column): (row: Row) => string {
  const { name, vertices, rowAt, delimiter, header, warn } = table;
  const written = ({ cells }: Row): string => withoutOrnament(cells[index] ?? "");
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
    if (AMBIGUOUS.test(amount)) open ??= amount.includes(".") ? row : undefined;
    else {
      seen.comma ||= /^[^,]*,\d+(e.*)?$/i.test(amount);
      seen.point ||= /^[^.]*\.\d+(e.*)?$/i.test(amount);
    }
  }
  const mark = decimalMark(seen, delimiter);
  if (open && mark === undefined) {
    const { line, cells } = open;
    const amount = written(open);
    const doubt = `${quoted(cells[index])} could have a decimal point or a thousands separator`;
    // Money has no thousandths, and semicolons come with decimal commas.
    if (delimiter === ";" || amount !== cells[index].trim())
      throw errorAt(
        name,
        line,
        `${doubt}. Write ${amount.replace(".", "")} or ${amount.replace(/\.?0+$|$/, (zeros) => (zeros ? "" : "0"))}`,
      );
    warn(errorAt(name, line, `${doubt}, and was read as ${Number(amount)}`).message);
  }
  return (row) => withDecimalPoint(name, row.line, written(row), mark);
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

function withDecimalPoint(name: string, line: number, cost: string, mark: "." | "," | undefined): string {
  if (AMBIGUOUS.test(cost)) {
    if (mark === undefined && cost.includes(",")) {
      throw errorAt(
        name,
        line,
        `${quoted(cost)} could have a decimal comma or a thousands separator. Write ${cost.replace(",", ".")} or ${cost.replace(",", "")}`,
      );
    }
    return cost.includes(mark ?? ".") ? cost.replace(",", ".") : cost.replace(/[.,]/, "");
  }
  if (/^\d{1,3}(,\d{3})+\.\d*$|^\d{1,3}(,\d{3}){2,}$/.test(cost)) return cost.replaceAll(",", "");
  if (/^\d{1,3}(\.\d{3})+,\d*$|^\d{1,3}(\.\d{3}){2,}$/.test(cost)) return cost.replaceAll(".", "").replace(",", ".");
  return /^[^.,]*,[^.,]*$/.test(cost) ? cost.replace(",", ".") : cost;
}
