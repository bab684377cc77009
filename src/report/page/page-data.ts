/** The data for the page's script, within a size that a browser opens at once. */
import { sequence } from "../../base/arrays.js";
import { utf8Bytes } from "../../base/bytes.js";
import { byLength, lengthOf } from "../../base/lists.js";
import { vertexCost } from "../../model/costs.js";
import type { Standing } from "../../model/verify.js";
import { detailsOf, type Detail } from "../../network/formats/people/roster.js";
import { describingColumns } from "../../network/formats/roll/groups.js";
import type { Graph } from "../../network/graph.js";
import type { ReachResult } from "../../solver/result.js";
import type { PageData } from "./data.js";
import type { PageInput } from "./input.js";

const MOST_VERTICES_DRAWN = 3000;
const MOST_EDGES_DRAWN = 60_000;
/** The vertices' data may take this much, which keeps the page under 5 MB. */
const MOST_DATA_BYTES = 3_800_000;
/** More do not fit a printed page. */
const MOST_COLUMNS_SHOWN = 6;

/** JSON that cannot end the script element that holds it. */
export function embedded(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

interface TableColumn {
  readonly heading: string;
  at(vertex: number): string | number;
}

/** With a roll the table is a plan: who they are, and not how many named them. */
function columnsFor({ graph, problem, result }: PageInput, standing: (vertex: number) => Standing): TableColumn[] {
  const { roll, labels } = graph;
  const { standIns } = result as ReachResult;
  const cost: TableColumn[] = problem.costs ? [{ heading: "Cost", at: (vertex) => vertexCost(problem, vertex) }] : [];
  if (!roll)
    return [
      { heading: "Neighbours", at: (vertex) => lengthOf(graph.neighbours, vertex) },
      { heading: "Has", at: (vertex) => standing(vertex).has },
      { heading: "Needs", at: (vertex) => standing(vertex).needs },
      ...cost,
    ];
  const describing = new Set(describingColumns(graph, roll));
  const own = [
    ...(standIns ? [{ heading: "Stand-in", at: (vertex: number) => standIns[labels.at(vertex)] ?? "" }] : []),
    ...cost,
  ];
  const details = detailsOf(graph, ["id", "chosen", ...own.map(({ heading }) => heading)]).filter(({ column = -1 }) =>
    describing.has(column),
  );
  const grouping = (detail: Detail): number => Number(result.groups?.some(({ column }) => column === detail.heading));
  return [...own, ...details.sort((a, b) => grouping(b) - grouping(a))];
}

export async function pageData(input: PageInput, describe: (vertex: number) => Standing): Promise<PageData> {
  const { graph, problem, result, chosen, hideNames } = input;
  const columns = columnsFor(input, describe);
  const labelOf = (vertex: number): string => (hideNames ? "" : graph.labels.at(vertex));
  const rowOf = (vertex: number): (string | number)[] => columns.map((column) => column.at(vertex));
  /** As many of `vertices` as fit, from the first. */
  const fitting = (vertices: Int32Array): number[] => {
    let bytes = 0;
    const end = vertices.findIndex((vertex) => {
      const cells = [labelOf(vertex), ...(chosen[vertex] ? [vertex, ...rowOf(vertex)] : [])];
      return (
        (bytes += utf8Bytes(embedded(cells)).length + 3 * String(lengthOf(graph.neighbours, vertex)).length + 4) >
        MOST_DATA_BYTES
      );
    });
    return Array.from(end < 0 ? vertices : vertices.subarray(0, end));
  };
  const small = graph.vertexCount <= MOST_VERTICES_DRAWN && result.graph.edges <= MOST_EDGES_DRAWN;
  const everyone = small ? fitting(hideNames ? anonymousOrder(graph) : sequence(graph.vertexCount)) : undefined;
  const drawn = everyone?.length === graph.vertexCount;
  const known = drawn
    ? everyone
    : hideNames
      ? []
      : fitting(
          byLength(graph.neighbours)
            .filter((vertex) => chosen[vertex])
            .reverse(),
        );
  const standing = known.map(describe);
  const listed = [...known.keys()].filter((at) => chosen[known[at]]);
  const headings = columns.map(({ heading }) => heading);
  return {
    labels: known.map(labelOf),
    people: graph.roll !== undefined,
    degree: known.map((vertex) => lengthOf(graph.neighbours, vertex)),
    has: standing.map(({ has }) => has),
    needs: standing.map(({ needs }) => needs),
    reached: problem.budget && drawn ? standing.map(({ reached }) => Number(reached)) : undefined,
    table: hideNames
      ? undefined
      : { vertices: listed, headings, rows: listed.map((at) => rowOf(known[at])), shown: MOST_COLUMNS_SHOWN },
    drawing: drawn ? await (await import("./layout.js")).draw(graph, chosen, known) : undefined,
  };
}

/** A place in the roll is as good as a name, so the order is drawn by lot, and cannot be worked out again. */
function anonymousOrder({ vertexCount }: Graph): Int32Array {
  const lots = crypto.getRandomValues(new Uint32Array(vertexCount));
  return sequence(vertexCount).sort((a, b) => lots[a] - lots[b]);
}
