/** What every format's reader works with: the text, the graph so far, and the way to complain. */
import { utf8Text } from "../base/bytes.js";
import { messageOf, type InputError } from "../base/errors.js";
import { GraphBuilder } from "../network/builder.js";
import type { Direction } from "../network/graph.js";
import { checkSize } from "../network/limits.js";
import type { TableAccount } from "./account.js";
import type { Decoding } from "./bytes/decode.js";
import { collect, errorAt, streamSource, type Chunks } from "./bytes/source.js";
import type { Text } from "./bytes/text.js";
import type { Conditions, ReadOptions } from "./options.js";
import type { RollTable } from "./roll/roll-table.js";
import type { Column } from "./tables/columns.js";

/** A column of the survey that may say who can be chosen: for each respondent, each cell and the first line with it. */
export interface Answers {
  readonly heading: string;
  readonly cells: Map<string, Map<string, number>>;
}

export class Reading {
  readonly name: string;
  readonly blocks: Chunks;
  readonly decoding: Decoding;
  readonly builder = new GraphBuilder();
  readonly direction: Direction;
  /** Whether the file says that some ties have a direction, and that none has. It may say neither. */
  directed = false;
  undirected = false;
  /** Where direction is asked for: the numbers of the edges that the file says run both ways. */
  readonly twoWay: number[] = [];
  weighted = false;
  /** The format lists each edge from both ends, so that is no repeat. */
  mirrored = false;
  /** Edges whose weight is zero or negative, and the line of the first. */
  nonPositive = 0;
  firstNonPositive: number | undefined;
  /** Where nodes have ids besides their labels. */
  labelOfId: ((id: string) => string | undefined) | undefined;
  idOfLabel: ((label: string) => string) | undefined;
  /** The roll, and its column of labels if the reading has settled that. */
  readonly roll: RollTable | undefined;
  rollKey: Column | undefined;
  /** The user's conditions on who can be chosen, and the survey's own columns that may say so. */
  readonly eligible: Conditions | undefined;
  answers: readonly Answers[] = [];
  /** For a table: how it was read, and the options that say so. */
  table: (TableAccount & { readonly options: ReadOptions }) | undefined;
  readonly report: (warning: string) => void;
  private readonly topics = new Set<string>();

  /** A network in memory has a name and no text. */
  constructor(
    text: Pick<Text, "name"> & Partial<Text>,
    report: (warning: string) => void,
    { direction = "both", roll, eligible }: Partial<Pick<Reading, "direction" | "roll" | "eligible">> = {},
  ) {
    this.roll = roll;
    this.eligible = eligible;
    this.direction = direction;
    this.name = text.name;
    this.blocks = text.blocks ?? streamSource("", []).chunks;
    this.decoding = text.decoding ?? { encoding: "", endsMidLine: false };
    this.report = report;
  }

  error(line: number | undefined, message: string): InputError {
    return errorAt(this.name, line, message);
  }

  warn(line: number | undefined, message: string): void {
    this.report(this.error(line, message).message);
  }

  /** Warns of the first case of a kind only. */
  warnOnce(topic: string, line: number | undefined, message: string): void {
    if (!this.topics.has(topic)) this.warn(line, message);
    this.topics.add(topic);
  }

  /** Notes what the file says of the direction of the edge that was just added. */
  orient(directed: boolean): void {
    if (directed) this.directed = true;
    else if (this.direction !== "both") this.twoWay.push(this.builder.edgeCount - 1);
  }

  /** Notes an edge's weight. What is not a number is no weight. */
  weigh(weight: unknown, line?: number): void {
    const value = typeof weight === "string" && weight.trim() !== "" ? Number(weight.replace(",", ".")) : weight;
    if (typeof value !== "number" || Number.isNaN(value)) return;
    this.weighted = true;
    if (value <= 0 && this.nonPositive++ === 0) this.firstNonPositive = line;
  }

  /** Refuses at once a header that claims more than can be held. */
  checkClaim(line: number, vertices: number, edges: number): void {
    try {
      checkSize(vertices, edges);
    } catch (error) {
      throw this.error(line, `${messageOf(error)}. Check the counts on this line`);
    }
  }

  async text(): Promise<string> {
    return utf8Text(await collect({ name: this.name, chunks: this.blocks }));
  }
}
