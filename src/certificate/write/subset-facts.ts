/** The subset inequalities that a tree's discounts stand for. Each is derived once, when a node first needs it. */
import { itemsOf } from "../../base/lists.js";
import type { ByCases } from "../log/proof.js";
import { subsetsOf } from "../log/subsets.js";
import type { Algebra, Multiple } from "./algebra.js";
import { roundingOf } from "./mir.js";
import type { Fact } from "./vipr-writer.js";

type Discounted = NonNullable<ByCases["discounted"]>;

export class SubsetFacts {
  private readonly algebra: Algebra;
  private readonly subject: { readonly columns: Int32Array; readonly rows: readonly Fact[] };
  private readonly program: Discounted;
  private readonly known = new Map<string, Fact>();

  constructor(algebra: Algebra, subject: SubsetFacts["subject"], program: Discounted) {
    this.algebra = algebra;
    this.subject = subject;
    this.program = program;
  }

  /** What takes the place of a row's dual. `undefined` if it has no discounts. */
  of(row: number, dual: number, discounts: Float64Array): Multiple[] | undefined {
    const { rows, demand } = this.program;
    const own = row < demand.length ? discounts.subarray(rows.start[row], rows.start[row + 1]) : undefined;
    if (!own?.some((discount) => discount > 0)) return undefined;
    return subsetsOf(itemsOf(rows, row), demand[row], dual, own).map(({ leftOut, multiple }) => [
      this.factOf(row, leftOut),
      multiple,
    ]);
  }

  private factOf(row: number, leftOut: number[]): Fact {
    const { algebra, subject, known } = this;
    if (leftOut.length === 0) return subject.rows[row];
    const key = `${row}:${leftOut.sort((one, other) => one - other).join()}`;
    let fact = known.get(key);
    if (!fact) {
      const complemented = new Set(leftOut.map((column) => subject.columns[column]));
      known.set(key, (fact = roundingOf(algebra, [subject.rows[row]], this.program.demand[row], complemented)));
    }
    return fact;
  }
}
