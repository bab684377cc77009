/** What every format's reader works with: the text, the graph so far, and the way to complain. */
import { ask, type Offer } from "../base/ask.js";
import { utf8Text } from "../base/bytes.js";
import { messageOf, type InputError } from "../base/errors.js";
import { GraphBuilder } from "../network/builder.js";
import type { Direction } from "../network/graph.js";
import { checkSize } from "../network/limits.js";
import type { TableAccount } from "./account.js";
import type { Decoding } from "./bytes/decode.js";
import { collect, errorAt, streamSource, type Chunks } from "./bytes/source.js";
import type { Text } from "./bytes/text.js";
import { listOf, type Assumption, type Conditions, type ReadOptions } from "./options.js";
import type { RollTable } from "./roll/roll-table.js";
import type { Column } from "./tables/columns.js";
import { TieValues } from "./tie-values.js";

/** A column of the survey that may say who can be chosen: for each respondent, each cell and the first line with it. */
export interface Answers {
  readonly heading: string;
  readonly cells: Map<string, Map<string, number>>;
}

/** The user's options, with what else bears on a reading. */
export interface ReadingOptions extends ReadOptions {
  readonly roll?: RollTable;
  readonly direction?: Direction;
  readonly eligible?: Conditions;
  /** The aliases: what is said of a name for each row, or for any row under 0, and whom it then means on one row. */
  readonly meanings?: {
    of(typed: string, loosely: boolean): ReadonlyMap<number, string> | undefined;
    meaning(typed: string, row: number | undefined, loosely: boolean): string | undefined;
  };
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
  readonly values: TieValues;
  /** The numbers of the edges that have been taken out as no ties, ascending. */
  untied: readonly number[] = [];
  /** The format lists each edge from both ends, so that is no repeat. */
  mirrored = false;
  /** Where nodes have ids besides their labels. */
  labelOfId: ((id: string) => string | undefined) | undefined;
  idOfLabel: ((label: string) => string) | undefined;
  /** The roll, and its column of labels if the reading has settled that. */
  readonly roll: RollTable | undefined;
  rollKey: Column | undefined;
  /** The survey's own columns that may say who can be chosen. */
  answers: readonly Answers[] = [];
  /** For a table: how it was read, and the options that say so. */
  table: (TableAccount & { readonly options: ReadOptions }) | undefined;
  readonly options: ReadingOptions;
  readonly notes: string[] = [];
  private readonly topics = new Set<string>();
  /** Only with a roll, two by two: the number of an edge, and its line. */
  private readonly marks: number[] = [];

  /** A network in memory has a name and no text. */
  constructor(text: Pick<Text, "name"> & Partial<Text>, options: ReadingOptions = {}) {
    const { direction = "both", roll } = options;
    this.options = options;
    this.roll = roll;
    this.values = new TieValues(text.name, this.builder, options);
    this.direction = direction;
    this.name = text.name;
    this.blocks = text.blocks ?? streamSource("", []).chunks;
    this.decoding = text.decoding ?? { encoding: "", endsMidLine: false };
  }

  error(line: number | undefined, message: string): InputError {
    return errorAt(this.name, line, message);
  }

  /** For the account: something certain and routine, in this file or in another. */
  note(line: number | undefined, message: string, file?: string): void {
    const text = [file, line && `line ${line}`].filter(Boolean).join(", ");
    const note = text === "" ? message : `${text}: ${message}`;
    if (!this.notes.includes(note)) this.notes.push(note);
  }

  /** Notes the first case of a kind only. */
  noteOnce(topic: string, line: number | undefined, message: string): void {
    if (!this.topics.has(topic)) this.note(line, message);
    this.topics.add(topic);
  }

  assumes(word: Assumption): boolean {
    return listOf(this.options.assume).includes(word);
  }

  /** Asks, unless the user has made this assumption. `summary` says what that is, and `others` are the other choices. */
  askUnless(word: Assumption, cause: InputError, summary: string, others: readonly Offer[] = []): void {
    if (!this.assumes(word)) throw ask(cause, [...others, { summary, options: { assume: [word] } }]);
  }

  /** For a file that may have been cut short. */
  askIfWhole(line: number | undefined, cause: string): void {
    this.askUnless("whole", this.error(line, `${cause}. The file may be truncated`), "The file is whole");
  }

  /** For a file with several networks. */
  askIfFirst(line: number | undefined): void {
    const cause = "there is more than one network in this file. Save the one that you mean by itself";
    this.askUnless("first-graph", this.error(line, cause), "Read only the first");
  }

  /** Says on which line the next edge stands. In a table of edges, those after it are on the lines after, until the next mark. */
  mark(line: number): void {
    const { edgeCount } = this.builder;
    if (this.roll && this.lineOf(edgeCount) !== line) this.marks.push(edgeCount, line);
  }

  lineOf(edge: number): number | undefined {
    const { marks } = this;
    let [first, last] = [0, marks.length / 2];
    // While a table is read, it is the last mark that counts.
    if (marks[marks.length - 2] <= edge) first = last;
    while (first < last) {
      const middle = (first + last) >> 1;
      if (marks[2 * middle] <= edge) first = middle + 1;
      else last = middle;
    }
    if (first === 0) return undefined;
    return marks[2 * first - 1] + (this.table?.shape === "nominations" ? 0 : edge - marks[2 * first - 2]);
  }

  /** Notes what the file says of the direction of the edge that was just added. */
  orient(directed: boolean): void {
    if (directed) this.directed = true;
    else if (this.direction !== "both") this.twoWay.push(this.builder.edgeCount - 1);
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
