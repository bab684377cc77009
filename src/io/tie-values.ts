/**
 * What a file says of each tie besides its ends. A weight of zero is no tie. Negative weights and several kinds of tie
 * are questions, which `--where` answers with conditions on "weight" and "kind", whatever the format.
 */
import { ask, type Offer } from "../base/ask.js";
import { forCommand } from "../base/voice.js";
import { counted, quoted, someOf } from "../base/words.js";
import type { GraphBuilder } from "../network/builder.js";
import { errorAt } from "./bytes/source.js";
import type { Splitter } from "./bytes/splitter.js";
import { listOf, type ReadOptions } from "./options.js";
import { conditionsOf, isValue, testOf, type Condition } from "./tables/condition.js";

/** So many different weights or kinds are kept, to be offered. */
const MOST_VALUES = 12;
/** Beyond so many edges, weights are parsed only if they may be zero or less, or a condition needs them. */
const MOST_PROFILED = 20_000;

/** Whether a condition is about a tie's own weight or kind, where no column has that heading. */
export function isAboutTies({ key }: Condition): boolean {
  return /^(weight|strength|kind)$/i.test(String(key));
}

export class TieValues {
  weighted = false;
  /** The numbers of the edges that are no ties, ascending. */
  readonly dropped: number[] = [];
  /** What conditions call the weight and the kind. A table has its own headings. */
  keys: Record<"weight" | "kind", string | number> = { weight: "weight", kind: "kind" };
  readonly weights = new Set<number>();
  private readonly kinds = new Set<string>();
  private readonly name: string;
  private readonly builder: GraphBuilder;
  private readonly allTies: boolean;
  private conditions: readonly Condition[];
  private tests: Record<"weight" | "kind", ((cell: string) => boolean | undefined)[]> = { weight: [], kind: [] };
  private readonly negative: { count: number; line?: number } = { count: 0 };

  constructor(name: string, builder: GraphBuilder, { where, assume }: ReadOptions) {
    this.name = name;
    this.builder = builder;
    this.allTies = listOf(assume).includes("all-ties");
    this.conditions = conditionsOf(where, []);
    this.leave([]);
  }

  /** Whether the user has said which weights are ties. */
  get isSettled(): boolean {
    return this.allTies || this.tests.weight.length > 0;
  }

  /** A table applies these conditions to its own columns. */
  leave(own: readonly Condition[]): void {
    this.conditions = this.conditions.filter(({ text }) => !own.some((other) => other.text === text));
    const testsFor = (kind: boolean): ((cell: string) => boolean | undefined)[] =>
      this.conditions
        .filter((condition) => isAboutTies(condition) && /kind/i.test(String(condition.key)) === kind)
        .map((condition) => testOf(condition.operator ? condition : { ...condition, operator: ">", operand: "0" }, []));
    this.tests = { weight: testsFor(false), kind: testsFor(true) };
  }

  /** The weight of the edge that was just added. What is not a number is no weight. */
  weigh(weight: unknown, line?: number): void {
    const value = typeof weight === "string" && weight.trim() !== "" ? Number(weight.replace(",", ".")) : weight;
    if (typeof value !== "number" || Number.isNaN(value)) return;
    const { weight: tests } = this.tests;
    this.weighted ||= value !== 1;
    if (this.weights.size <= MOST_VALUES) this.weights.add(value);
    if (tests.length > 0 ? !tests.every((meets) => meets(String(value))) : value === 0) this.drop();
    else if (value < 0 && tests.length === 0 && this.negative.count++ === 0) this.negative.line = line;
  }

  /** The same for a cell of a row, if it is there. */
  weighCell(row: Splitter, index: number): void {
    if (index < 0 || index >= row.count) return;
    const lead = row.parsed || this.builder.edgeCount < MOST_PROFILED ? 0 : row.bytes[row.bounds[2 * index]];
    if (lead > 48 && lead <= 57 && this.tests.weight.length === 0) this.weighted = true;
    else this.weigh(row.cell(index), row.line);
  }

  /** The kind of the edge that was just added. Gephi's words for its direction are none. */
  classify(kind: unknown): void {
    if (typeof kind !== "string" || /^(|(un)?directed|mutual|mixed)$/i.test(kind.trim())) return;
    const { kinds } = this;
    if (!kinds.has(kind) && kinds.size <= MOST_VALUES && ![...kinds].some((other) => isValue(kind, other)))
      kinds.add(kind);
    if (!this.tests.kind.every((meets) => meets(kind))) this.drop();
  }

  /** Once all edges are read. */
  settle(): void {
    const { name, kinds, negative, keys, tests } = this;
    const idle = this.conditions.find(
      (condition) => !isAboutTies(condition) || (/kind/i.test(String(condition.key)) ? kinds : this.weights).size === 0,
    );
    if (idle)
      throw errorAt(
        name,
        undefined,
        `its ties have no ${quoted(String(idle.key))}${forCommand(` for --where`)} to go by. Outside a table's columns, that is "weight" or "kind"`,
      );
    if (tests.kind.length > 0 && this.dropped.length === this.builder.edgeCount)
      throw errorAt(name, undefined, `no tie is of that kind. It has ${someOf([...kinds], MOST_VALUES)}`);
    if (kinds.size > 1 && tests.kind.length === 0 && !this.allTies)
      throw ask(errorAt(name, undefined, `it has several kinds of tie: ${someOf([...kinds], MOST_VALUES)}`), [
        ...[...kinds].map((kind) => ({
          summary: `Only ${quoted(kind)} is a tie`,
          options: { where: [`${keys.kind}=${kind}`] },
        })),
        ALL_TIES,
      ]);
    if (negative.count > 0)
      throw ask(
        errorAt(
          name,
          negative.line,
          `${counted(negative.count, "edge has", "edges have")} a negative weight, which may mean a dislike or no answer`,
        ),
        [
          { summary: "Only a weight above 0 is a tie", options: { where: [`${keys.weight}>0`] } },
          { summary: "Any weight but 0 is a tie", options: { where: [`${keys.weight}!=0`] } },
        ],
      );
  }

  /** For ties between nearly everyone, whose values may say who really is tied, as 1 for yes and 2 for no would. */
  askAboutWeights(line?: number): void {
    if (this.isSettled || this.weights.size === 1) return;
    const values = [...this.weights].filter((value) => value > 0).sort((a, b) => a - b);
    const offer = (operator: string, words: string) => (value: number) => ({
      summary: `Only ${value}${words} is a tie`,
      options: { where: [`${this.keys.weight}${operator}${value}`] },
    });
    const offers =
      values.length > MOST_VALUES
        ? []
        : [...values.slice(0, 1).map(offer("=", "")), ...values.slice(1).map(offer(">=", " or more"))];
    throw ask(
      errorAt(this.name, line, "nearly everyone is tied to everyone else, so the values may say who really is"),
      [...offers, ALL_TIES],
    );
  }

  private drop(): void {
    const edge = this.builder.edgeCount - 1;
    if (this.dropped.at(-1) !== edge) this.dropped.push(edge);
  }
}

export const ALL_TIES: Offer = { summary: "All of them are ties", options: { assume: ["all-ties"] } };
