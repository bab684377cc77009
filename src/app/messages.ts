/** What passes between the page and its driver, the worker that reads, solves and writes. The driver keeps nothing. */
import type { ProblemOptions } from "../api/types.js";
import type { Refusal } from "../base/errors.js";
import type { Account } from "../io/account.js";
import type { ReadOptions } from "../io/options.js";
import type { Preview } from "../io/preview.js";
import type { Criterion } from "../io/roll/eligible.js";
import type { PageData } from "../report/page/data.js";
import type { PrintedTable } from "../report/tables.js";
import type { ReachResult, Result } from "../solver/questions/result.js";
import type { SolverOptions } from "../solver/run/settings.js";

/** Whom a typed name means, or `""` for nobody: in one row of the survey, or with 0 in any. */
export interface Alias {
  readonly typed: string;
  readonly person: string;
  readonly row: number;
}

/** The files, and how to read them. */
export interface Source extends Omit<ReadOptions, "people" | "aliases" | "alias"> {
  readonly network: File;
  readonly people?: File;
  readonly aliases?: readonly Alias[];
}

/** A question as the library takes it. */
export interface Asked
  extends Source, Pick<ProblemOptions, "threshold" | "direction" | "exemptChosen" | "allEligible"> {
  readonly budget?: string;
  readonly attendance?: string;
  readonly eligible?: readonly string[];
  readonly balance?: readonly string[];
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

export type Limits = Pick<SolverOptions, "timeLimit" | "threads">;

/** A set, with the question that it answers. */
export interface Plan {
  readonly asked: Asked;
  readonly limits: Limits;
  readonly result: Result | ReachResult;
  readonly chosen: Uint8Array;
  /** Its first sentence, and the top of its view as HTML. */
  readonly headline: string;
  readonly verdict: string;
}

export type Download = "chosen.xlsx" | "result.json" | "report.html" | "report-without-names.html";

/** The set's cost, or its reach, and the bound; and while verdicts are worked out, how many there are. */
export interface Point {
  readonly seconds: number;
  readonly value: number;
  readonly bound: number;
  readonly settled?: number;
}

export interface Read {
  readonly counts?: string;
  readonly account?: Account;
  readonly lines?: readonly (readonly [string, readonly string[]])[];
  /** The roll's columns, those that a plan may show, and those that make groups. */
  readonly roll?: Readonly<Record<"headings" | "showable" | "groups", readonly string[]>>;
  readonly criteria: readonly Criterion[];
  readonly preview?: Preview;
  /** The sheets of the network's file, and of the roll's. */
  readonly sheets: Readonly<Record<"network" | "people", readonly string[]>>;
  /** The names that `format` takes. */
  readonly formats: readonly string[];
  readonly refusal?: Refusal;
}

export interface View {
  readonly html: string;
  readonly data: PageData;
}

/** The answer to a question about a plan. */
export interface Finding {
  readonly lines: readonly string[];
  readonly table?: PrintedTable;
}

/** Each request, and its reply. They are answered one after another. `show` are the roll's columns that may be shown. */
export interface Requests {
  read(source: Source): Promise<Read>;
  aliases(file: File): Promise<Alias[]>;
  /** How many can be chosen, as a sentence. */
  count(asked: Asked): Promise<string>;
  solve(asked: Asked, limits: Limits): Promise<Plan>;
  view(plan: Plan, show: readonly string[]): Promise<View>;
  download(plan: Plan, show: readonly string[], name: Download): Promise<Uint8Array>;
  /** Solves again from that set, keeping the proof. `better` is there only if that found a better set. */
  certificate(plan: Plan, limits: Limits): Promise<{ bytes: Uint8Array; says: string; better?: Plan }>;
  /** The same plan with verdicts and alternatives. */
  explain(plan: Plan, limits: Limits): Promise<Plan>;
  why(plan: Plan, limits: Limits, label: string): Promise<Finding>;
  compare(plan: Plan, limits: Limits, list?: File): Promise<Finding>;
}

export type ToDriver =
  "stop" | { readonly id: number; readonly name: keyof Requests; readonly inputs: readonly unknown[] };
export type FromDriver =
  { readonly point: Point } | { readonly id: number; readonly reply?: unknown; readonly refusal?: Refusal };
