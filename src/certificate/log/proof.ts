/**
 * Why a bound holds, as plain data that any thread can send. `certificate/` spells it out step by step. All of it is
 * in terms of one program: its columns by their numbers, and its rows by theirs.
 */
import type { Program } from "../../model/program.js";

/**
 * Why an inequality holds. A number is a row of the program, or after those, one of the reasons that were `filed`.
 * `"budget"` is its side row, with both sides negated.
 */
export type Reason = number | "budget" | Rounding | Lemma;

/** A sum of inequalities, rounded as `solver/cuts/mir.ts` does it. */
export interface Rounding {
  readonly summed: readonly Reason[];
  readonly divisor: number;
  readonly complemented: readonly number[];
  /** The number of columns in the sum. */
  readonly size: number;
}

/** That some columns cost at least `proof.least`. The proof is in terms of a smaller program over just those. */
export interface Lemma {
  readonly columns: Int32Array;
  readonly cost: Float64Array;
  /** That program's rows. Any other column in them counts as chosen, unless it is excluded; in the budget, as not. */
  readonly given: ArrayLike<Reason>;
  readonly filed?: readonly Reason[];
  readonly proof: Proof;
}

export type Proof = ByDuals | ByCases | ByParts;

interface Claim {
  /** No solution costs less. */
  readonly least: number;
  /** Duals and shares are whole numbers, for costs that are multiplied by this. */
  readonly scale: number;
}

/** Duals are for the program's rows, and then for these cuts. */
interface WithDuals extends Claim {
  readonly rowCount: number;
  readonly cuts: readonly Reason[];
  /** About how much text it takes, apart from its rows and cuts. */
  readonly bytes: number;
}

/** The Lagrangian bound. */
export interface ByDuals extends WithDuals {
  readonly duals: Float64Array;
}

/** A tree that leaves no room for a cheaper solution. */
export interface ByCases extends WithDuals {
  readonly transcript: Transcript;
  /**
   * If the program has excuses: its rows. Each node's duals are then followed by a discount for each of their entries.
   */
  readonly discounted?: Pick<Program, "rows" | "demand">;
}

/** Lemmas whose costs add up to no more than the program's. */
export interface ByParts extends Claim {
  readonly parts: readonly Lemma[];
}

/** A finished tree. Its root is node 0, and siblings have consecutive numbers. */
export interface Transcript {
  /** Each node's duals, as `packed-duals.ts` packs them. */
  readonly pages: readonly Uint8Array[];
  /** `NODE_FIELDS` numbers for each node. */
  readonly nodes: Int32Array;
}

/**
 * Where a node's duals are, its first child or −1, and that child's choice: 2 × column + value, or −1 for an only
 * child.
 */
export const [PAGE, OFFSET, CHILD, CHOICE, NODE_FIELDS] = [0, 1, 2, 3, 4];

/** Duals times their rows add up to at most this. All sums of a proof are then exact floats. */
export const MOST_DUAL_SUM = 2 ** 51;
