/**
 * The memory of the SIMD routines, for them and their caller. Addresses are in bytes.
 *
 * They work on sixteen nodes at once. A **line** is one number for each of them: sixteen floats, a cache line.
 * Variables are the columns, then the rows. Each has a line that the other side reads, `shown`, and four more, `own`.
 */
export const LANES = 16;
export const LINE = 64;
/** The same in fixed point: sixteen numbers of sixteen bits. */
export const SHORT_LINE = 32;

/** Lines at the start of the memory: what `bound` and `choose` return for each node, and what `narrow` is told. */
export const BOUNDS = 0;
export const ROOMS = 2 * LINE;
export const CHOICES = 3 * LINE;
export const DOUBTS = 4 * LINE;
/** A line of zeros, which pads lists to an even length. */
export const ZEROS = 5 * LINE;
/** Variable v shows the line at `SHOWN + v × LINE`: a column's point, or a row's dual. */
export const SHOWN = 6 * LINE;

/** A variable's own lines. A row's `UPPER` limits its surplus, and its first two lines are scratch. */
export const VALUE = 0;
export const LOWER = LINE;
export const UPPER = 2 * LINE;
/** The point that a run of steps began from; after `bound`, a column's reduced cost. */
export const ANCHOR = 3 * LINE;
export const OWN = 4 * LINE;

/**
 * A **packed matrix** lists sums of shown lines. Each item has this head, then the addresses of its lines of weight 1, an even
 * number, and then an address and a weight for each other line.
 */
export const ITEM_VARIABLE = 0;
export const ITEM_STEP = 4;
export const ITEM_CONSTANT = 8;
export const ITEM_UNITS_END = 12;
export const ITEM_END = 16;
export const ITEM_HEAD = 20;

/**
 * A row with excuses has a longer head: the steps of `lp/discounts.ts`, the line of what it is owed, and its two excuses'
 * lines. Its constant is its demand. For each entry there follow the column's line and the price's, which has its anchor
 * in the next.
 */
export const ITEM_DISCOUNT_STEP = 12;
export const ITEM_PULL = 20;
export const ITEM_OWED = 24;
export const ITEM_EXCUSES = 28;
export const DISCOUNTED_HEAD = 36;

/** The limit on the surplus of such a row, and of the budget's. It is never narrowed. */
export const UNLIMITED = 1e30;

/** What `sweep` does with each item's sum. */
export const STEP_COLUMNS = 0;
export const STEP_ROWS = 1;
export const SURVEY_COLUMNS = 2;
export const SURVEY_ROWS = 3;

/** What a survey writes in place of an item's step: settled at 0 or 1 in every node, or to be worked on. */
export const WORKING = 2;
/** A row is to be worked on with its prices. One whose excuses are all decided needs none, and is only `WORKING`. */
export const DISCOUNTED = 1;

/** A free column counts as at least this doubtful, so that one is chosen even at a whole point. */
export const LEAST_DOUBT = 1 / 8192;

/** Rooms and reduced costs are compared in single precision, so a room is widened by more than that can lose. */
export const WIDENING = 1 + 1e-6;
