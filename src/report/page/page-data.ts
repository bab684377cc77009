/** The data for the page's script, within a size that a browser opens at once. */
import { positionsOf, sequence } from "../../base/arrays.js";
import { utf8Bytes } from "../../base/bytes.js";
import { byLength, lengthOf } from "../../base/lists.js";
import { vertexCost } from "../../model/costs.js";
import type { Standing } from "../../model/verify.js";
import type { Graph } from "../../network/graph.js";
import type { ReachResult } from "../../solver/questions/result.js";
import { dependantsOf } from "../dependants.js";
import { MEMBERSHIPS } from "../explanation.js";
import { arePeople } from "../summary.js";
import type { PageData } from "./data.js";
import type { PageInput } from "./input.js";

const MOST_VERTICES_DRAWN = 3000;
const MOST_EDGES_DRAWN = 60_000;
/** The vertices' data may take this much, which keeps the page under 5 MB. */
const MOST_DATA_BYTES = 3_800_000;
/** More do not fit a printed page. */
const MOST_COLUMNS_SHOWN = 7;
const SHORT_VERDICTS = { always: "in all", sometimes: "in some", never: "in none", unknown: "not settled" };

/** JSON that cannot end the script element that holds it. */
export function embedded(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

interface TableColumn {
  readonly heading: string;
  at(vertex: number): string | number;
}

/** With a roll the table is a plan: who they are, and not how many named them. */
function columnsFor(
  { graph, problem, result }: PageInput,
  { nameOf, details }: NonNullable<PageInput["listing"]>,
  standing: (vertex: number) => Standing,
  dependants: (vertex: number) => number,
): TableColumn[] {
  const { standIns } = result as ReachResult;
  const cost: TableColumn[] = problem.costs ? [{ heading: "Cost", at: (vertex) => vertexCost(problem, vertex) }] : [];
  const { people } = result;
  const why: TableColumn[] = [
    { heading: "Lost without", at: dependants },
    ...(people ? [{ heading: "Optimal sets", at: (vertex: number) => SHORT_VERDICTS[people[vertex].verdict] }] : []),
  ];
  if (!graph.roll)
    return [
      { heading: "Neighbours", at: (vertex) => lengthOf(graph.neighbours, vertex) },
      { heading: "Has", at: (vertex) => standing(vertex).has },
      { heading: "Needs", at: (vertex) => standing(vertex).needs },
      ...why,
      ...cost,
    ];
  const standIn = standIns ? [{ heading: "Stand-in", at: (vertex: number) => standIns[nameOf(vertex)] ?? "" }] : [];
  return [...standIn, ...why, ...cost, ...details];
}

export async function pageData(input: PageInput, describe: (vertex: number) => Standing): Promise<PageData> {
  const { graph, namedTies, problem, result, chosen, listing } = input;
  const dependants = dependantsOf(graph, problem, describe);
  const columns = listing ? columnsFor(input, listing, describe, dependants) : [];
  const rowOf = (vertex: number): (string | number)[] =>
    listing && chosen[vertex] ? [listing.nameOf(vertex), ...columns.map((column) => column.at(vertex))] : [];
  /** As many of `vertices` as fit, from the first. With `drawn`, the arrays have each of them too. */
  const fitting = (vertices: Int32Array, drawn: boolean): number[] => {
    let bytes = 0;
    const end = vertices.findIndex((vertex) => {
      const own = drawn
        ? [
            graph.labels.at(vertex),
            vertex,
            ...Array<number>(4).fill(lengthOf(graph.neighbours, vertex)),
            MEMBERSHIPS.always,
          ]
        : [];
      return (bytes += utf8Bytes(embedded([...own, ...rowOf(vertex)])).length + 1) > MOST_DATA_BYTES;
    });
    return Array.from(end < 0 ? vertices : vertices.subarray(0, end));
  };
  const small = graph.vertexCount <= MOST_VERTICES_DRAWN && result.graph.edges <= MOST_EDGES_DRAWN;
  const everyone = small ? fitting(namedTies ? sequence(graph.vertexCount) : anonymousOrder(graph), true) : undefined;
  const drawn = everyone?.length === graph.vertexCount;
  const known = drawn ? everyone : [];
  const standing = known.map(describe);
  const listed = !listing
    ? []
    : drawn
      ? Array.from(positionsOf(chosen))
      : fitting(
          byLength(graph.neighbours)
            .filter((vertex) => chosen[vertex])
            .reverse(),
          false,
        ).sort((a, b) => a - b);
  return {
    labels: known.map((vertex) => graph.labels.at(vertex)),
    people: arePeople(result.graph),
    degree: known.map((vertex) => lengthOf(graph.neighbours, vertex)),
    has: standing.map(({ has }) => has),
    needs: standing.map(({ needs }) => needs),
    reached: problem.budget && drawn ? standing.map(({ reached }) => Number(reached)) : undefined,
    lost: known.map((vertex) => (chosen[vertex] ? dependants(vertex) : 0)),
    verdicts: namedTies ? result.people?.slice(0, known.length).map(({ verdict }) => MEMBERSHIPS[verdict]) : undefined,
    table: listing && {
      ...(drawn && namedTies && { vertices: listed }),
      headings: columns.map(({ heading }) => heading),
      rows: listed.map(rowOf),
      shown: MOST_COLUMNS_SHOWN,
    },
    drawing: drawn ? await (await import("./layout.js")).draw(graph, chosen, known) : undefined,
  };
}

/** A place in the roll is as good as a name, so the order is drawn by lot, and cannot be worked out again. */
function anonymousOrder({ vertexCount }: Graph): Int32Array {
  const lots = crypto.getRandomValues(new Uint32Array(vertexCount));
  return sequence(vertexCount).sort((a, b) => lots[a] - lots[b]);
}
