/**
 * What the SIMD routines do, for sixteen nodes at once. `layout.ts` has the terms; `owns` is where the own lines begin.
 */
export interface Routines {
  copy(target: number, targetStride: number, source: number, sourceStride: number, count: number): void;
  /**
   * Each anchors its variables, and marks on the packed matrix which need work in any node: a free column whose reduced
   * cost is within a `share` of its cost plus `least`, and a row that has a dual or less surplus than `near`.
   */
  surveyColumns(owns: number, packed: number, end: number, share: number, least: number): void;
  surveyRows(owns: number, packed: number, end: number, near: number): void;
  /**
   * The same for rows with excuses. It also writes which columns are free, `toFree` beyond their lines, and keeps the
   * prices of the others at 0: in the steps, a row is over its free columns alone.
   */
  surveyDiscounted(owns: number, columnCount: number, packed: number, end: number, toFree: number, near: number): void;
  /** Their half of a step, as in `lp/discounts.ts`. It follows `step` or `lastStep`. */
  stepDiscounted(
    owns: number,
    packed: number,
    end: number,
    toFree: number,
    balance: number,
    pull: number,
    last: boolean,
  ): void;
  /**
   * Their part of the safe bound, as in `lp/lagrangian.ts`. It puts each price between 0 and the dual, and at its best
   * where the column or the excuses are fixed. It adds what rows are owed to the bounds, and what columns earn to
   * `earned`.
   */
  settleDiscounted(owns: number, packed: number, end: number, earned: number): void;
  /**
   * Copies the working variables' own lines in the order of their items, and the columns' values back. Steps then read
   * memory in order, which matters once the lines outgrow the cache.
   */
  gather(owns: number, copies: number, columns: number, rows: number, end: number): void;
  scatter(owns: number, copies: number, columns: number, rows: number): void;

  /** A primal-dual step, reflected and pulled towards the anchor, as in `lp/pdhg.ts`. The last is left plain. */
  step(copies: number, columns: number, rows: number, end: number, primal: number, dual: number, pull: number): void;
  lastStep(copies: number, columns: number, rows: number, end: number, primal: number, dual: number): void;
  /**
   * Writes a working packed matrix again from its `end` on, for `runShort`. There its variables show short lines, in
   * the order of their items from `shown` on. `slots` is scratch, a word for each variable and one more.
   */
  shorten(slots: number, shown: number, columns: number, rows: number, end: number, unit: number): void;
  /**
   * A whole run of steps in fixed point, with four short `lines` of scratch for each working variable. A column's 1 is
   * `primal` units and a dual's `dual` units, so their ratio, for an ordinary cost of `unit`, is the steps' balance.
   */
  runShort(
    owns: number,
    shown: number,
    lines: number,
    columns: number,
    rows: number,
    end: number,
    steps: number,
    primal: number,
    dual: number,
    unit: number,
  ): void;
  /**
   * The safe bound, which alone closes a node. For any duals y, of either sign, a solution costs exactly Σ y × demand +
   * Σ y × surplus + Σ reduced cost × column, so each variable at its cheaper limit gives a lower bound. `numbers` holds
   * each column's cost, and then each row's demand and size. `error` times the sizes of the rows with duals and the
   * chosen columns' costs is taken off, for rounding. It reads the whole LP and nothing of the steps but y. It adds to
   * the bounds, and columns have already `earned` sixteen doubles each, `stride` apart.
   */
  bound(
    owns: number,
    columnCount: number,
    rowCount: number,
    packed: number,
    numbers: number,
    error: number,
    earned: number,
    stride: number,
  ): void;
  /** Limits each variable to what cannot lift that bound by more than the node's room. */
  narrow(owns: number, columnCount: number, rowCount: number): void;
  /** Finds the free column with the highest weight × x(1 − x), or −1, and the highest x(1 − x). */
  choose(owns: number, columnCount: number, weights: number): void;
}
