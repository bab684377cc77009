/** Between the portfolio, its tasks, and the solve that it is part of. */
import type { Score } from "../heuristics/incumbent.js";
import type { WorkerPool } from "../workers/pool.js";

/** What a task tells the scheduler. A `bound` is our own and exact; a back end's is only a `claim`. */
export interface News {
  readonly chosen?: Uint8Array;
  readonly bound?: number;
  readonly claim?: number;
}

/** The room in a certificate, in bytes. */
export interface CertificateRoom {
  /** How much more it could hold, and the time left could write. */
  readonly spare: number;
  /** Adds to its size, and keeps time back for that. False if it would pass its limit. */
  take(bytes: number): boolean;
}

/** An estimate for the round of branch and bound in hand, at whose end the bound rises or a better set is found. */
export interface RoundProgress {
  /** The share of it that is done, from 0 to 1. */
  readonly share: number;
  readonly secondsLeft: number;
}

/** What the hybrid needs of the solve that it is part of. */
export interface Host {
  readonly workers: WorkerPool;
  readonly steps: { timed<T>(name: string, step: () => T): T; countNodes(nodes: number): void };
  readonly secondsLeft: number;
  /** A proof is worth working on if it needs no more than this, even if the run ends before: it will be resumed. */
  readonly patience: number;
  readonly stoppedBy: string | undefined;
  /** The subsolvers and the other techniques that an ablation leaves out. */
  readonly without: readonly string[];
  /** Only where a certificate is wanted. No bound counts then unless it is written down. */
  readonly certificate?: CertificateRoom;
  readonly warn: (warning: string) => void;
  /** Is told how long the calling thread took to check one set, on the wall clock. */
  allowFor(seconds: number): void;
  /** Is told that what is left of the limit is too little to use. */
  runOut(): void;
  update(score: Score, round?: () => RoundProgress | undefined): void;
}
