/** How a network was read, as data: what `info` and the page show. These types are public. */
import type { TypedName } from "../base/errors.js";
import { lengthOf } from "../base/lists.js";
import { counted, listed, quoted } from "../base/words.js";
import type { Graph, Roll } from "../network/graph.js";
import type { ReadOptions } from "./options.js";

export type Role = "person" | "row number" | "time" | "weight" | "yes or no" | "other";
export type Shape = "edges" | "nominations" | "matrix" | "all pairs";

export interface ColumnAccount {
  /** From 1. */
  readonly position: number;
  /** Absent without a header. */
  readonly name?: string;
  readonly role: Role;
  /** Whether it names ties, is named, or says which rows are ties. Absent if it was not used. */
  readonly use?: "source" | "target" | "where";
}

export interface TableAccount {
  readonly shape: Shape;
  readonly columns: readonly ColumnAccount[];
}

export interface RollAccount {
  readonly name: string;
  /** The heading of the column that has the labels, or its position from 1. Several are joined by commas. */
  readonly id: string | number;
  readonly columns: readonly string[];
  /** The names whose ties were dropped. */
  readonly offRoll: readonly TypedName[];
}

/** How many, and the first thousand. */
export interface SomePeople {
  readonly count: number;
  readonly labels: readonly string[];
}

export interface Account extends Partial<TableAccount> {
  /** As `--format` names it; `"pairs"` or `"graphology"` for a network in memory. */
  readonly format: string;
  readonly encoding?: string;
  /** The workbook's sheet, or the archive's member. */
  readonly sheet?: string;
  readonly roll?: RollAccount;
  /** Only where it is known who names whom. */
  readonly namedNobody?: SomePeople;
  readonly namedByNobody?: SomePeople;
  /** What was certain and routine, such as a title that was skipped, or repeats that were dropped. */
  readonly notes: readonly string[];
  readonly firstTies: readonly (readonly [string, string])[];
  readonly bestConnected: readonly { readonly vertex: string; readonly neighbours: number }[];
  /** The options that repeat this reading. */
  readonly options: ReadOptions;
}

/** A graph, with where it came from. */
export interface ReadGraph extends Graph {
  readonly roll?: Roll;
  readonly origin: Omit<Account, "bestConnected">;
  /** Where the file gave its nodes ids besides their labels: the vertex with this id, or −1. */
  readonly findId?: (id: string) => number;
  /** The columns of the network's own file that may say who can be chosen. */
  readonly answers?: readonly PersonColumn[];
}

/** A column that says something of each person: one of the roll's, or one of the survey's. */
export interface PersonColumn {
  readonly file: string;
  readonly heading: string;
  /** Its cells in the rows of names that were dropped, unless the user has said that they mean nobody. */
  offRoll?(): { typed: string; cell: string; line: number }[];
  /** Visits each cell. In a survey, someone may have several, or none. */
  forEach(visit: (vertex: number, cell: string, line: number) => void): void;
}

/** How many ties and vertices are shown: enough to recognise a network, or to see that it is not one's own. */
export const SHOWN = 5;

export function accountOf({ origin, neighbours, labels, vertexCount }: ReadGraph): Account {
  const best: number[] = [];
  const degree = (vertex: number): number => lengthOf(neighbours, vertex);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (best.length === SHOWN && degree(vertex) <= degree(best[SHOWN - 1])) continue;
    best.push(vertex);
    best.sort((a, b) => degree(b) - degree(a)).splice(SHOWN);
  }
  return {
    ...origin,
    bestConnected: best.map((vertex) => ({ vertex: labels.at(vertex), neighbours: degree(vertex) })),
  };
}

/** A name that is not settled, with where it stands and what is at stake. */
export function typedNameText({ typed, rows, ties, candidates }: TypedName): string {
  const shown = [...rows.slice(0, SHOWN).map(String), ...(rows.length > SHOWN ? [`${rows.length - SHOWN} more`] : [])];
  const place = rows.length > 0 ? `${rows.length > 1 ? "rows" : "row"} ${listed(shown)}; ` : "";
  const perhaps = candidates.length > 0 ? `: perhaps ${listed(candidates.map(quoted), "or")}` : "";
  return `${quoted(typed)} (${place}${counted(ties, "tie")})${perhaps}`;
}
