/** Tables of label and cost. Decimal commas and thousands separators are read where the file leaves no doubt. */
import type { Graph } from "../../graph/graph.js";
import { parseDecimal, toNumber, type Decimal } from "../../support/decimal.js";
import { quoted } from "../../support/words.js";
import type { Source } from "../bytes/source.js";
import type { Row } from "../tables/rows.js";
import { SPACES } from "../tables/delimiter.js";
import { normalised } from "../tables/headings.js";
import { errorAt } from "../reading.js";
import { LABEL_COLUMN, unknownLabel } from "./sets.js";
import { readSideText, sideRows, vertexOfCell } from "./people-table.js";

export interface CostEntry {
  readonly label: string;
  readonly vertex: number;
  /** With a decimal point, and nothing else. */
  readonly text: string;
  readonly line?: number;
}

const COST_COLUMN = /^(costs?|price|weight|fee|value|kosten|preis)/;
const LARGEST_COST = 1e100;

function withoutOrnament(cell: string): string {
  return cell
    .trim()
    .replace(/^[$€£¥]\s*|\s*[$€£¥]$/g, "")
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, "");
}

function looksNumeric(cell: string | undefined): boolean {
  return /^[+-]?[\d.,]*\d[.,]?(e[+-]?\d+)?$/i.test(withoutOrnament(cell ?? ""));
}

/** The costs by vertex. */
export function costsOf(name: string, entries: Iterable<CostEntry>, graph: Graph): (Decimal | undefined)[] {
  const costs = new Array<Decimal | undefined>(graph.vertexCount).fill(undefined);
  for (const { label, vertex, text, line } of entries) {
    if (vertex < 0) throw unknownLabel(name, line, label);
    const cost = parseDecimal(text);
    if (!cost || toNumber(cost) > LARGEST_COST)
      throw errorAt(
        name,
        line,
        `the cost of ${quoted(label)} is ${quoted(text)}, which is not a usable number. Write one such as 12 or 0.5`,
      );
    if (cost.digits < 0n)
      throw errorAt(name, line, `the cost of ${quoted(label)} is negative (${text}). Costs must be 0 or more`);
    const earlier = costs[vertex];
    if (earlier && toNumber(earlier) !== toNumber(cost))
      throw errorAt(name, line, `${quoted(label)} is listed twice, with different costs. Keep one`);
    costs[vertex] = cost;
  }
  return costs;
}

export async function readCosts(
  source: Source,
  graph: Graph,
  warn: (warning: string) => void,
): Promise<(Decimal | undefined)[]> {
  const { name } = source;
  const { labels } = graph;
  const isLabel = (cell: string): boolean => vertexOfCell(labels, cell) >= 0;
  const fits = (cells: string[]): boolean =>
    cells.length > 1 && (cells.some(isLabel) || isLabel(cells.slice(0, -1).join(" "))) && cells.some(looksNumeric);
  const { rows, delimiter } = await sideRows(name, await readSideText(source, warn), labels, fits);
  // Title and header rows name no vertex and end in no number. A row that does either is data, and must be right.
  const first = rows.findIndex(
    ({ cells }) =>
      (isLabel(cells[0]) && !COST_COLUMN.test(normalised(cells[1] ?? ""))) ||
      (cells.length > 1 && fits(cells)) ||
      (cells.length === 2 && looksNumeric(cells[1])),
  );
  if (first < 0)
    throw errorAt(
      name,
      rows[0]?.line,
      "there is no row with a label of the network and a cost. Give one of each on every line",
    );
  const header = rows[first - 1]?.cells.map(normalised) ?? [];
  const body = rows.slice(first);
  if (first > 0 && !header.some((heading) => COST_COLUMN.test(heading) || LABEL_COLUMN.test(heading))) {
    warn(
      errorAt(name, rows[first - 1].line, `${quoted(rows[first - 1].raw.trim())} was taken for a header, and skipped`)
        .message,
    );
  }
  const known = (column: number): number =>
    body.slice(0, 1000).filter(({ cells }) => isLabel(cells[column] ?? "")).length;
  const labelColumn =
    header
      .flatMap((heading, column) => (LABEL_COLUMN.test(heading) ? [column] : []))
      .sort((a, b) => known(b) - known(a))[0] ?? (header[0] === "" && known(1) > known(0) ? 1 : 0);
  const exact = header.findIndex((heading) => heading.startsWith("cost"));
  const named = exact >= 0 ? exact : header.findIndex((heading) => COST_COLUMN.test(heading));
  const costColumn = named >= 0 && header.length > 1 && named !== labelColumn ? named : labelColumn + 1;

  const split = ({ cells, line, raw }: Row): { label: string; written: string; line: number } => {
    if (delimiter === SPACES && cells.length > Math.max(2, header.length) && isLabel(cells.slice(0, -1).join(" "))) {
      return { label: cells.slice(0, -1).join(" "), written: withoutOrnament(cells.at(-1) ?? ""), line };
    }
    if (cells.length > Math.max(2, header.length) && looksNumeric(cells[costColumn + 1])) {
      throw errorAt(
        name,
        line,
        `${quoted(raw.trim())} has two numbers. Put a cost with a decimal comma in quotes, or name the cost's column in a header`,
      );
    }
    return { label: cells[labelColumn] ?? "", written: withoutOrnament(cells[costColumn] ?? ""), line };
  };
  const written = body.map(split);
  const mark = decimalMark(
    written.map((row) => row.written),
    delimiter,
  );
  const entries = written.map(({ label, written: cost, line }) => ({
    label,
    vertex: vertexOfCell(labels, label),
    text: withDecimalPoint(name, line, cost, mark),
    line,
  }));
  return costsOf(name, entries, graph);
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
