/** What callers may give. These types are public, so they name nothing that needs Node's own type definitions. */
import type { GraphologyGraph, Label } from "../io/in-memory.js";
import type { Conditions, FileInput, ReadOptions } from "../io/options.js";
import type { ProblemKind } from "../model/problem.js";
import type { Direction } from "../network/graph.js";

/** A file, a stream of its bytes, pairs of labels, or a graphology graph. */
export type Network = FileInput | AsyncIterable<Uint8Array | string> | Iterable<readonly Label[]> | GraphologyGraph;

/** A set's file, a result, or a list. Each item of a list is a label, or a further file. */
export type Vertices =
  FileInput | { readonly vertices: readonly string[] } | Iterable<Label | { readonly file: FileInput }>;

/** A table's file, or numbers by label. */
export type ByLabel =
  FileInput | Iterable<readonly [Label, number | string]> | Readonly<Record<string, number | string>>;

export interface BudgetOption {
  /** The most that may be chosen: a number, which is a cost where costs are given, or a percentage such as `"15%"`. */
  readonly budget: number | string;
}

export interface AttendanceOption {
  /** The chance that a chosen person takes part, such as `0.8` or `"80%"`. The expected number reached then counts. */
  readonly attendance?: number | string;
}

export interface FileOption {
  /** Receives each output under the name that its option gave, and nothing is written. A browser needs this. */
  readonly onFile?: (name: string, bytes: Uint8Array) => void | Promise<void>;
  /** An output may replace any file but an input. By default, only an empty one or an earlier output of its kind. */
  readonly force?: boolean;
}

export interface InputOptions extends ReadOptions {
  /** Hears each warning as it arises. */
  readonly onWarning?: (warning: string) => void;
}

export interface ProblemOptions {
  /** `"mds"` asks for a minimum dominating set. Default `"mpids"`. */
  readonly problem?: ProblemKind;
  /** The share of its neighbours that each vertex needs, such as `0.3` or `"2/3"`. Default one half. */
  readonly threshold?: number | string;
  /** A cost file's path, or costs by label. */
  readonly costs?: ByLabel;
  /** The cost of those whom `costs` leave out. Without it, they are a question for a file, and otherwise cost 1. */
  readonly defaultCost?: number | string;
  /** The cost file's decimal mark, where a number such as 1.200 leaves it open. */
  readonly decimal?: "point" | "comma";
  /** As a result records them: all the digits of those `costs` that a number rounds. */
  readonly exactCosts?: Readonly<Record<string, string>>;
  /** The cost file's columns of label and cost, by name or by position from 1. */
  readonly costColumns?: readonly (string | number)[];
  /**
   * A vertex's neighbours: all its ties (the default), those it names, those that name it, or those where both hold.
   */
  readonly direction?: Direction;
  /** A table's path, or needs by label: a whole number is a count, and `0.3`, `"30%"` or `"1/1"` a share. */
  readonly needs?: ByLabel;
  /** That table's columns of label and need. */
  readonly needColumns?: readonly (string | number)[];
  /** A chosen vertex needs nothing. */
  readonly exemptChosen?: boolean;
  /** Vertices that must be chosen. */
  readonly include?: Vertices;
  /** Vertices that cannot be chosen. */
  readonly exclude?: Vertices;
  /** In the tables of `include` and `exclude`: the column that lists them, or a condition that they meet. */
  readonly includeColumn?: string | number;
  readonly excludeColumn?: string | number;
  /** Conditions on columns of the roll or the survey, such as `"Year>=8"`. A bare column means yes. All must hold. */
  readonly eligible?: Conditions;
  /** Anyone can be chosen, though a column may seem to record consent. */
  readonly allEligible?: boolean;
  /**
   * Columns of the roll, each as `"grade"` or `"grade=3"`: at least so many are chosen from each of its groups. Under a
   * budget without costs, the default is the group's share of the budget.
   */
  readonly balance?: string | readonly string[];
}

/** What outputs may show of a roll. By default that is its labels, and the columns that are balanced. */
export interface DisclosureOptions {
  /** Further columns of the roll for the set's tables, the page and `groups`. */
  readonly show?: string | number | readonly (string | number)[];
  /** The page may show who is tied to whom by name. Without a roll it does anyway. */
  readonly showTies?: boolean;
  /** The page holds no label, and of the roll only the totals of groups of five or more. */
  readonly hideNames?: boolean;
}
