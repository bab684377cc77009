/** What the sweeps' SIMD routines and their caller agree on. */

/** An ordinary cost is this many units, and no row pays or offers more than `MOST`. Both fit in sixteen bits twice over. */
export const UNIT = 2048;
export const MOST = 7 * UNIT;
/** No cost counts for more. A belief then fits in thirty-two bits unless its column is in over a hundred thousand rows. */
export const DEAREST = 1024 * UNIT;
/** Rows of equal shape lie side by side, so many to a block. Longer rows than this each have a block to themselves. */
export const SIDE_BY_SIDE = 8;
export const LONGEST = 48;
/** A block is four whole numbers: its rows' length, their demand, their number of excuses, and how many rows it has. */
export const BLOCK_BYTES = 16;
/** The beliefs begin here. What lies before is the routines' own. */
export const BELIEFS = 2048;
