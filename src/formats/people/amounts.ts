/** Numbers as people write them. Decimal commas and thousands separators are read where the file leaves no doubt. */
import { quoted } from "../../support/words.js";
import { errorAt } from "../bytes/source.js";
import type { Column } from "../tables/columns.js";
import { looksNumeric, withoutOrnament } from "./numbers.js";
import type { PeopleTable } from "./people-table.js";

/** Each row's amount in `column`, with a decimal point and no ornament. */
export function amountsIn({ name, rows, delimiter, header, warn }: PeopleTable, { index }: Column): string[] {
  const written = rows.map(({ cells, line, raw }) => {
    if (cells.length > Math.max(2, header?.length ?? index + 1) && looksNumeric(cells[index + 1])) {
      const advice = "Put a number with a decimal comma in quotes, or name its column in a header";
      throw errorAt(name, line, `${quoted(raw.trim())} has two numbers. ${advice}`);
    }
    return withoutOrnament(cells[index] ?? "");
  });
  const mark = decimalMark(written, delimiter);
  const open = mark === undefined ? written.findIndex((amount) => AMBIGUOUS.test(amount) && amount.includes(".")) : -1;
  if (open >= 0) {
    const { line, cells } = rows[open];
    const doubt = `${quoted(cells[index])} could have a decimal point or a thousands separator`;
    // Money has no thousandths, and semicolons come with decimal commas.
    if (delimiter === ";" || written[open] !== cells[index].trim())
      throw errorAt(
        name,
        line,
        `${doubt}. Write ${written[open].replace(".", "")} or ${written[open].replace(/\.?0+$|$/, (zeros) => (zeros ? "" : "0"))}`,
      );
    warn(errorAt(name, line, `${doubt}, and was read as ${Number(written[open])}`).message);
  }
  return written.map((amount, row) => withDecimalPoint(name, rows[row].line, amount, mark));
}

/** `1,234` and `1.234` could be either; other numbers in the file, or its semicolons, settle it. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

function decimalMark(costs: readonly string[], delimiter: string): "." | "," | undefined {
  const telling = costs.filter((cost) => !AMBIGUOUS.test(cost));
  const comma = telling.some((cost) => /^[^,]*,\d+(e.*)?$/i.test(cost));
  const point = telling.some((cost) => /^[^.]*\.\d+(e.*)?$/i.test(cost));
  if (comma !== point) return comma ? "," : ".";
  return !comma && delimiter === ";" && !costs.some((cost) => cost.includes(".")) ? "," : undefined;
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
