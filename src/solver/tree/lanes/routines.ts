/** What the SIMD routines do, for sixteen nodes at once. `layout.ts` has the terms; `owns` is where the own lines begin. */
export interface Routines {
  copy(target: number, targetStride: number, source: number, sourceStride: number, count: number): void;
  /**
   * Each anchors its variables, and marks on the packed matrix which need work in any node: a free column whose reduced cost is
   * within a `share` of its cost, and a row that has a dual or less surplus than `near`.
   */
  surveyColumns(owns: number, packed: number, end: number, share: number): void;
  surveyRows(owns: number, packed: number, end: number, near: number): void;
  /** A primal-dual step, reflected and pulled towards the anchor, as in `lp/pdhg.ts`. The last is left plain. */
  step(owns: number, columns: number, rows: number, end: number, balance: number, pull: number): void;
  lastStep(owns: number, columns: number, rows: number, end: number, balance: number): void;
  /**
   * The safe bound, which alone closes a node. For any duals y, of either sign, a solution costs exactly
   * Σ y × demand + Σ y × surplus + Σ reduced cost × column, so each variable at its cheaper limit gives a lower bound.
   * `numbers` holds each column's cost, and then each row's demand and size. `error` times the sizes of the rows with duals and
   * the chosen columns' costs is taken off, for rounding. It reads the whole LP and nothing of the steps but y.
   */
  bound(owns: number, columnCount: number, rowCount: number, packed: number, numbers: number, error: number): void;
  /** Limits each variable to what cannot lift that bound by more than the node's room. */
  narrow(owns: number, columnCount: number, rowCount: number): void;
  /** Finds the free column with the highest weight × x(1 − x), or −1, and the highest x(1 − x). */
  choose(owns: number, columnCount: number, weights: number): void;
}
