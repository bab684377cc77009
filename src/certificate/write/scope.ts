/** Spells out reasons. Each is written once, and only if something uses it. */
import type { Lemma, Reason } from "../log/proof.js";
import { sideOf, type Algebra, type Multiple } from "./algebra.js";
import { byCases, type Subject } from "./cases.js";
import { capped, roundingOf } from "./mir.js";
import type { Fact, Writing } from "./vipr-writer.js";

/** Where a lemma's columns and given rows come from. */
export interface Surroundings {
  /** The original program's column for one of its own. */
  original(column: number): number;
  facts(reasons: readonly Reason[]): Writing<Fact[]>;
}

/** What a lemma says, over the original program's columns. */
export function lemmaOf(algebra: Algebra, lemma: Lemma, around: Surroundings): Writing<Fact> {
  return new Scope(algebra, lemma, around).conclusion();
}

/** A lemma with this share of all columns looks them up in an array: a large map takes several times as long. */
const ARRAY_SHARE = 0.1;

function placesOf(columns: Int32Array, count: number): Subject["placeOf"] {
  if (columns.length < ARRAY_SHARE * count) {
    const places = new Map<number, number>();
    columns.forEach((column, place) => places.set(column, place));
    return (column) => places.get(column) ?? -1;
  }
  const places = new Int32Array(count).fill(-1);
  columns.forEach((column, place) => (places[column] = place));
  return (column) => places[column];
}

/** The inside of one lemma. */
class Scope implements Surroundings {
  private readonly algebra: Algebra;
  private readonly lemma: Lemma;
  private readonly around: Surroundings;
  private readonly columns: Int32Array;
  private readonly placeOf: Subject["placeOf"];
  private readonly known = new Map<Reason, Fact>();

  constructor(algebra: Algebra, lemma: Lemma, around: Surroundings) {
    this.algebra = algebra;
    this.lemma = lemma;
    this.around = around;
    this.columns = lemma.columns.map((column) => around.original(column));
    this.placeOf = placesOf(this.columns, algebra.columnCount);
  }

  original(column: number): number {
    return this.columns[column];
  }

  *facts(reasons: readonly Reason[]): Writing<Fact[]> {
    for (const reason of reasons) if (!this.known.has(reason)) yield this.learn(reason);
    return reasons.map((reason) => this.known.get(reason) as Fact);
  }

  *conclusion(): Writing<Fact> {
    const { algebra, columns, placeOf } = this;
    const { cost, proof } = this.lemma;
    const goal = sideOf(columns, (at) => cost[at]);
    if ("parts" in proof) {
      const parts = (yield* this.facts(proof.parts)).map((part): Multiple => [part, 1]);
      return algebra.infer(goal, parts, proof.scale, proof.least);
    }
    const all: Reason[] = [...Array(proof.rowCount).keys(), ...proof.cuts];
    if ("transcript" in proof)
      return yield* byCases(algebra, { columns, cost, placeOf, rows: yield* this.facts(all) }, proof);
    // Duals that give less than nothing are not needed to show a bound of 0.
    const cited = [...all.keys()].filter((row) => proof.least > 0 && proof.duals[row] > 0);
    const rows = yield* this.facts(cited.map((row) => all[row]));
    const multiples = rows.map((fact, at): Multiple => [fact, proof.duals[cited[at]]]);
    return algebra.infer(goal, multiples, proof.scale, proof.least);
  }

  private *learn(reason: Reason): Writing {
    this.known.set(reason, yield* this.factOf(reason));
  }

  private *factOf(reason: Reason): Writing<Fact> {
    const { algebra, placeOf } = this;
    const { given, filed = [] } = this.lemma;
    if (typeof reason === "object") {
      if ("proof" in reason) return yield* lemmaOf(algebra, reason, this);
      const complemented = new Set(reason.complemented.map((column) => this.columns[column]));
      return roundingOf(algebra, yield* this.facts(reason.summed), reason.divisor, complemented);
    }
    if (reason !== "budget" && reason >= given.length) return (yield* this.facts([filed[reason - given.length]]))[0];
    const [row] = yield* this.around.facts([reason === "budget" ? reason : given[reason]]);
    const inside = sideOf(row.columns, (at) => (placeOf(row.columns[at]) >= 0 ? row.weights[at] : 0));
    // A row that needs nothing is not in the certificate's program, and follows from the bounds.
    if (row.index < 0) return algebra.infer(inside, [], 1, row.least);
    if (inside.columns.length === row.columns.length) return row;
    const rest = algebra.infer(inside, [[row, 1]]);
    // An excuse weighs what is left of the demand.
    return reason === "budget" ? rest : capped(algebra, rest);
  }
}
