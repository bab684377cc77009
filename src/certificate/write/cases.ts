/**
 * A tree as case splits. It assumes a cost below the bound, and refutes that in every leaf.
 *
 * Everything here is a **slack**, a whole number that is never negative: a column, 1 less a column, or a row's surplus.
 * A node's duals say that some weighted slacks add up to no more than its room. With a negative room, the node is
 * closed. Otherwise heavy slacks get a **limit**, which its descendants may use, as they use the branches above them.
 * All slacks that a node limits alike share one derivation, and that is written only if it is used.
 */
import { unpackDuals } from "../log/packed-duals.js";
import { CHILD, CHOICE, NODE_FIELDS, OFFSET, PAGE, type ByCases, type Transcript } from "../log/proof.js";
import { failure, sideOf, type Algebra, type Multiple } from "./algebra.js";
import { SubsetFacts } from "./subset-facts.js";
import { lowerBoundOf, NOTHING, upperBoundOf, type Fact, type ViprWriter, type Writing } from "./vipr-writer.js";

/** The program that the tree solved. `placeOf` gives an original column's place among its `columns`, or −1. */
export interface Subject {
  readonly columns: Int32Array;
  readonly cost: Float64Array;
  readonly placeOf: (column: number) => number;
  readonly rows: readonly Fact[];
}

/** `scale` times the assumed cost, plus `weights` times the slacks, plus the `limits`, leave `room`. */
interface Combination {
  readonly scale: number;
  /** A negative weight is made up for by the multiple of that slack's limit. */
  readonly weights: Float64Array;
  readonly limits: readonly (readonly [Limit, number])[];
  /** In place of the rows that have discounts. */
  readonly subsets: readonly Multiple[];
  readonly room: number;
}

/**
 * That some slacks add up to at most `most`. It has either its place in the certificate, or the combination that gives
 * it.
 */
interface Limit {
  readonly slacks: number[];
  readonly most: number;
  /** −1 where it stands there as an upper bound. */
  readonly sign: number;
  readonly from?: Combination;
  index?: number;
  /** Its multiple in the combination that is being made, and otherwise 0. */
  multiple: number;
}

export function* byCases(algebra: Algebra, subject: Subject, proof: ByCases): Writing<Fact> {
  const { least } = proof;
  const { writer } = algebra;
  const cost = sideOf(subject.columns, (at) => subject.cost[at]);
  const cheaper = writer.assume(cost, "L", least - 1);
  const walk = new Walk(algebra, subject, { index: cheaper, most: least - 1 }, proof);
  yield walk.refute(0, 0);
  writer.keep(walk.floors);
  const dearer = writer.assume(cost, "G", least);
  return { ...cost, least, index: writer.unsplit(cost, least, [walk.refuted, cheaper, dearer, dearer]) };
}

/** Raises a limit's multiple to `size`, and lists the limit the first time. */
function lean(leant: Limit[], limit: Limit, size: number): void {
  if (limit.multiple === 0 && size > 0) leant.push(limit);
  limit.multiple = Math.max(limit.multiple, size);
}

/** Slack 2j is column j, slack 2j + 1 is 1 less that, and the rows follow. */
class Walk {
  /** The contradiction that the last finished node gave. */
  refuted = -1;
  private readonly algebra: Algebra;
  private readonly writer: ViprWriter;
  private readonly subject: Subject;
  private readonly assumed: { readonly index: number; readonly most: number };
  private readonly scale: number;
  private readonly transcript: Transcript;
  private readonly subsets: SubsetFacts | undefined;
  private readonly firstRow: number;
  /** The rows over the subject's own columns, and the constraint that keeps each slack from being negative. */
  private readonly places: readonly Int32Array[];
  private readonly rowWeights: readonly Float64Array[];
  readonly floors: Int32Array;
  /** On the path to the node in hand: the most that each slack can be, its limit, and those that they replaced. */
  private readonly ceilings: Float64Array;
  private readonly limits: (Limit | undefined)[];
  private readonly trail: { slack: number; before: Limit | undefined; ceiling: number }[] = [];
  private readonly duals: Float64Array;
  private readonly reduced: Float64Array;
  /** The slacks that have a weight, listed without a branch. */
  private readonly weighed: Int32Array;
  private readonly weightsByDepth: Float64Array[] = [];

  constructor(
    algebra: Algebra,
    subject: Subject,
    assumed: Walk["assumed"],
    { scale, transcript, discounted }: ByCases,
  ) {
    const { columns, rows, placeOf } = subject;
    this.algebra = algebra;
    this.writer = algebra.writer;
    this.subject = subject;
    this.assumed = assumed;
    this.scale = scale;
    this.transcript = transcript;
    this.firstRow = 2 * columns.length;
    this.places = rows.map((row) => Int32Array.from(row.columns, placeOf));
    this.rowWeights = rows.map((row) => Float64Array.from(row.weights));
    const bounds = [...columns].flatMap((column) => [lowerBoundOf(column), upperBoundOf(column)]);
    this.floors = Int32Array.from([...bounds, ...rows.map(({ index }) => index)]);
    const surpluses = this.rowWeights.map((weights, row) =>
      weights.reduce((sum, weight) => sum + weight, -rows[row].least),
    );
    this.ceilings = Float64Array.from([...bounds.map(() => 1), ...surpluses]);
    this.limits = Array.from(this.floors, () => undefined);
    this.subsets = discounted && new SubsetFacts(algebra, subject, discounted);
    this.duals = new Float64Array(rows.length + (discounted?.rows.start.at(-1) ?? 0));
    this.weighed = new Int32Array(this.floors.length);
    this.reduced = new Float64Array(columns.length);
  }

  *refute(node: number, depth: number): Writing {
    const { writer, trail } = this;
    const { nodes, pages } = this.transcript;
    const [child, choice] = [nodes[NODE_FIELDS * node + CHILD], nodes[NODE_FIELDS * node + CHOICE]];
    unpackDuals(pages[nodes[NODE_FIELDS * node + PAGE]], nodes[NODE_FIELDS * node + OFFSET], this.duals);
    const combination = this.combine(this.scale, depth);
    if (combination.room < 0) return this.close(combination);
    const mark = trail.length;
    this.narrow(combination);
    if (child < 0) this.close(this.combineForLastSet(depth + 1));
    else if (choice < 0) yield this.refute(child, depth + 1);
    else {
      const cases: number[] = [];
      const narrowed = trail.length;
      for (const side of [0, 1]) {
        // A choice's number is also that of the slack that it makes 0.
        const slack = choice ^ side;
        const column = { columns: [this.subject.columns[slack >> 1]], weights: [1] };
        const index = writer.assume(column, slack & 1 ? "G" : "L", slack & 1);
        this.limit(slack, { slacks: [], most: 0, sign: slack & 1 ? 1 : -1, index, multiple: 0 });
        yield this.refute(child + side, depth + 1);
        cases.push(this.refuted, index);
        this.undo(narrowed);
      }
      this.refuted = writer.unsplit(NOTHING, 1, cases);
    }
    this.undo(mark);
  }

  /**
   * The safe bound of `solver/tree/lanes/routines.ts`, at `duals`. Its limits are never looser than the tree's own
   * were.
   */
  private combine(scale: number, depth: number): Combination {
    const { duals, reduced, firstRow, subject } = this;
    const weights = (this.weightsByDepth[depth] ??= new Float64Array(this.floors.length)).fill(0);
    const leant: Limit[] = [];
    let room = scale * this.assumed.most;
    for (let column = 0; column < reduced.length; column++) reduced[column] = scale * subject.cost[column];
    const subsets: Multiple[] = [];
    const discounts = duals.subarray(subject.rows.length);
    for (let row = 0; row < subject.rows.length; row++) {
      const dual = duals[row];
      if (dual === 0) continue;
      const parts = dual > 0 && this.subsets?.of(row, dual, discounts);
      if (parts) {
        for (const [fact, multiple] of parts) {
          subsets.push([fact, multiple]);
          room -= multiple * fact.least;
          for (let at = 0; at < fact.columns.length; at++)
            reduced[subject.placeOf(fact.columns[at])] -= multiple * fact.weights[at];
        }
        continue;
      }
      const limit = dual < 0 ? this.limits[firstRow + row] : undefined;
      if (dual <= 0 && !limit) continue;
      if (limit) lean(leant, limit, -dual);
      weights[firstRow + row] = dual;
      room -= dual * (subject.rows[row].least + (limit?.most ?? 0));
      const places = this.places[row];
      const rowWeights = this.rowWeights[row];
      for (let at = 0; at < places.length; at++) reduced[places[at]] -= dual * rowWeights[at];
    }
    for (let column = 0; column < reduced.length; column++) {
      const size = Math.abs(reduced[column]);
      const slack = 2 * column + +(reduced[column] <= 0);
      const limit = this.limits[slack ^ 1];
      room += (size - reduced[column]) / 2;
      if (limit) {
        lean(leant, limit, size);
        weights[slack ^ 1] = -size;
        room -= size;
      } else weights[slack] = size;
    }
    this.writer.terms += weights.length;
    const limits = leant.map((limit) => [limit, limit.multiple] as const);
    for (const limit of leant) limit.multiple = 0;
    return { scale, weights, limits, subsets, room };
  }

  /** Where every column is fixed, the one set left is too dear, or leaves a row short. */
  private combineForLastSet(depth: number): Combination {
    for (let row = -1; row < this.subject.rows.length; row++) {
      this.duals.fill(0);
      if (row >= 0) this.duals[row] = 1;
      const combination = this.combine(row < 0 ? 1 : 0, depth);
      if (combination.room < 0) return combination;
    }
    throw failure("a leaf");
  }

  private narrow(from: Combination): void {
    const { weights, room } = from;
    const byMost = new Map<number, Limit>();
    for (let slack = 0; slack < weights.length; slack++) {
      if (weights[slack] * this.ceilings[slack] <= room) continue;
      const most = Math.floor(room / weights[slack]);
      let limit = byMost.get(most);
      if (!limit) byMost.set(most, (limit = { slacks: [], most, sign: 1, from, multiple: 0 }));
      this.limit(slack, limit);
    }
  }

  private limit(slack: number, limit: Limit): void {
    this.trail.push({ slack, before: this.limits[slack], ceiling: this.ceilings[slack] });
    this.ceilings[slack] = limit.most;
    this.limits[slack] = limit;
    limit.slacks.push(slack);
  }

  private undo(mark: number): void {
    for (const { slack, before, ceiling } of this.trail.splice(mark).reverse()) {
      this.limits[slack] = before;
      this.ceilings[slack] = ceiling;
    }
  }

  private close(combination: Combination): void {
    this.cite(combination);
    this.refuted = this.writer.derive(NOTHING, 1);
  }

  /** What it cites says that 0 is at least minus the room. */
  private cite({ scale, weights, limits, subsets }: Combination): void {
    const { writer } = this;
    for (const [limit] of limits) limit.index ??= this.derive(limit, limit.from as Combination);
    writer.cite(this.assumed.index, -scale);
    for (const [{ index }, multiple] of subsets) writer.cite(index, multiple);
    for (const [{ index, sign }, multiple] of limits) writer.cite(index as number, sign * multiple);
    // The floors are kept to the end of the tree, so a writer that only counts need not hear of them.
    if (writer.onlyCounts) return;
    for (const [{ slacks }, multiple] of limits) for (const slack of slacks) this.citeSlack(slack, multiple);
    let count = 0;
    for (let slack = 0; slack < weights.length; slack++) {
      this.weighed[count] = slack;
      count += +(weights[slack] !== 0);
    }
    for (let at = 0; at < count; at++) this.citeSlack(this.weighed[at], weights[this.weighed[at]]);
  }

  private citeSlack(slack: number, multiple: number): void {
    this.writer.cite(this.floors[slack], multiple * (1 - 2 * (slack & +(slack < this.firstRow))));
  }

  /** Each of its slacks weighs at least the divisor. So that much of each is left in the sum, which is then divided. */
  private derive({ slacks, most }: Limit, from: Combination): number {
    const { algebra, writer, subject, firstRow } = this;
    const divisor = Math.floor(from.room / (most + 1)) + 1;
    this.cite(from);
    let constant = 0;
    for (const slack of writer.onlyCounts ? [] : slacks) {
      this.citeSlack(slack, -divisor);
      const row = slack < firstRow ? undefined : subject.rows[slack - firstRow];
      algebra.add(row ?? { columns: [subject.columns[slack >> 1]], weights: [slack & 1 ? -1 : 1] }, -1);
      constant += row ? -row.least : slack & 1;
    }
    const side = algebra.take();
    const multiplied = sideOf(side.columns, (at) => divisor * side.weights[at]);
    const index = writer.derive(multiplied, divisor * constant - from.room);
    writer.cite(index, 1);
    return writer.derive(side, constant - most, divisor);
  }
}
