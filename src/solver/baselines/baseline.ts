/** What a baseline is. All are our own, after published outlines; docs/studies.md says what is known of the originals. */
import type { Random } from "../../base/random.js";
import type { Individual } from "./individual.js";

export interface Trial {
  /** The one set that it works on, and copies from. */
  readonly individual: Individual;
  readonly random: Random;
  /** The share of the limit that is used up. It ends at 1. */
  readonly used: () => number;
  /** Is given every valid set that it makes, and keeps the best. */
  readonly offer: (chosen: Uint8Array) => void;
}

export type Baseline = (trial: Trial) => void;

/** A search looks at the limit once in so many moves. */
export const MOVES_PER_LOOK = 32;
