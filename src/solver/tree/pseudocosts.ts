/**
 * Pseudocosts: how much fixing each column has lifted the bound. They are sums, so what several threads have learnt
 * adds up. For each choice, and then for all: the gains, and the distances moved. Last, the gains of strong branching's
 * choices, and their number.
 */

/**
 * Tuned on school networks. A move counts as at least this long, or noise in the bound would look like a steep gain.
 */
const SHORTEST_MOVE = 0.05;
/** A column starts with the mean gain, as if from a move of this length. */
const PRIOR_MOVE = 1;

export class Pseudocosts {
  readonly sums: Float64Array;
  private readonly totals: number;

  constructor(columnCount: number, sums?: Float64Array) {
    this.totals = 4 * columnCount;
    this.sums = sums?.slice() ?? new Float64Array(this.totals + 4);
  }

  /** What a good branch gains on each side: the unit in which a node's room is judged. 0 before any is known. */
  get branchGain(): number {
    return this.sums[this.totals + 2] / (this.sums[this.totals + 3] || 1);
  }

  knows(column: number): boolean {
    return this.sums[4 * column + 1] > 0;
  }

  learn(choice: number, from: number, gain: number): void {
    if (!Number.isFinite(gain)) return;
    for (const at of [2 * choice, this.totals]) {
      this.sums[at] += Math.max(0, gain);
      this.sums[at + 1] += Math.max(SHORTEST_MOVE, Math.abs((choice & 1) - from));
    }
  }

  learnBranch(gain: number): void {
    if (!Number.isFinite(gain)) return;
    this.sums[this.totals + 2] += gain;
    this.sums[this.totals + 3]++;
  }

  /** Fills in each column's worth as a branch, for a unit of doubt. */
  weigh(weights: Float32Array): void {
    const { sums, totals } = this;
    const mean = sums[totals] / sums[totals + 1] || 1;
    for (let column = 0, at = 0; column < weights.length; column++, at += 4) {
      const down = (sums[at] / mean + PRIOR_MOVE) / (sums[at + 1] + PRIOR_MOVE);
      const up = (sums[at + 2] / mean + PRIOR_MOVE) / (sums[at + 3] + PRIOR_MOVE);
      // The power of 3/4 lets a column's doubt count for more against its record.
      const root = Math.sqrt(down * up);
      weights[column] = root * Math.sqrt(root);
    }
  }
}
