/** What passes between the page and its driver, the worker that reads, solves and writes. */
import type { ProblemOptions } from "../api/types.js";
import type { Choice } from "../base/errors.js";
import type { Account } from "../io/account.js";
import type { ReadOptions } from "../io/options.js";
import type { Preview } from "../io/preview.js";
import type { PageData } from "../report/page/data.js";
import type { SolverOptions } from "../solver/run/settings.js";

export type Reading = Omit<ReadOptions, "people"> & { readonly people?: File };

/** The library's options that the page sets. */
export type Asked = Reading &
  Pick<ProblemOptions, "threshold" | "direction" | "exemptChosen"> &
  Pick<SolverOptions, "timeLimit" | "threads"> & {
    readonly budget?: string;
    readonly attendance?: string;
    readonly eligible?: readonly string[];
    readonly allEligible?: boolean;
    readonly balance?: readonly string[];
    readonly show?: readonly string[];
    readonly include?: readonly string[];
    readonly exclude?: readonly string[];
  };

export type Download = "chosen.xlsx" | "result.json" | "report.html" | "report-without-names.html";

/** The set's cost, or its reach, and the bound. */
export interface Point {
  readonly seconds: number;
  readonly value: number;
  readonly bound: number;
}

/** Why something could not be done, and the ways to go on, if there are any. */
export interface Refusal {
  readonly message: string;
  readonly choices: readonly Choice[];
}

export interface Read {
  readonly counts?: string;
  readonly account?: Account;
  readonly lines?: readonly (readonly [string, readonly string[]])[];
  /** The roll's columns, those that may record consent, and those that make groups. */
  readonly roll?: {
    readonly headings: readonly string[];
    readonly flags: readonly string[];
    readonly groups: readonly string[];
  };
  readonly preview?: Preview;
  /** The names that `format` takes. */
  readonly formats?: readonly string[];
  readonly refusal?: Refusal;
}

export interface Solved {
  /** The top of the view, as HTML. */
  readonly verdict: string;
  readonly chosen: readonly string[];
}

export interface View {
  readonly html: string;
  readonly data: PageData;
}

/** Each request, and its reply. They are answered one after another. */
export interface Requests {
  read(network: File, options: Reading & Pick<Asked, "direction">): Promise<Read>;
  solve(network: File, options: Asked): Promise<Solved>;
  /** These are about the last solve. */
  view(): Promise<View>;
  download(name: Download): Promise<Uint8Array>;
  /** Solves again from that set, keeping the proof. `solved` is there only if that found a better set. */
  certificate(): Promise<{ readonly bytes: Uint8Array; readonly solved?: Solved }>;
}

export type ToDriver =
  "stop" | { readonly id: number; readonly name: keyof Requests; readonly inputs: readonly unknown[] };
export type FromDriver =
  { readonly point: Point } | { readonly id: number; readonly reply?: unknown; readonly refusal?: Refusal };
