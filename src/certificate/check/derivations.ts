/** VIPR's rules: assumptions, sums, roundings, and joining the two cases of a split. */
import { quoted } from "../../base/words.js";
import { compare, isWhole, rounded, type Constraint, type Space, type Terms } from "./constraints.js";
import { Refusal, type Ratio, type Tokens } from "./tokens.js";

/** It holds wherever the constraints with the indices in `assumed` do. It is forgotten after derivation `lastUse`. */
interface Known extends Constraint {
  readonly assumed: readonly number[];
  readonly lastUse: number;
}

interface Derivation {
  readonly line: number;
  readonly claim: Constraint & { readonly name: string };
  readonly rule: string;
  readonly cited: readonly number[];
  readonly multipliers: readonly Ratio[];
  readonly lastUse: number;
}

const NONE: readonly number[] = [];

export class Derivations {
  private readonly tokens: Tokens;
  private readonly space: Space;
  private readonly objective: Terms;
  private readonly known: (Known | undefined)[];

  constructor(tokens: Tokens, space: Space, objective: Terms, given: readonly Constraint[]) {
    this.tokens = tokens;
    this.space = space;
    this.objective = objective;
    this.known = given.map(({ terms, sense, limit }) => ({ terms, sense, limit, assumed: NONE, lastUse: -1 }));
  }

  /** Checks the next one. Returns what it says, and on how many assumptions. */
  async next(): Promise<Known> {
    const derivation = await this.tokens.read(() => this.parse());
    const { line, claim, cited, lastUse } = derivation;
    const refusal = (cause: string): Refusal => new Refusal(line, `${quoted(claim.name)} does not follow: ${cause}`);
    const index = this.known.length;
    const used = cited.map((at) => {
      const constraint = this.known[at];
      if (!constraint) throw refusal(`it uses constraint ${at}, which was said to be needed no more`);
      return constraint;
    });
    const assumed = this.follow(derivation, used);
    if (typeof assumed === "string") throw refusal(assumed);
    used.forEach((constraint, at) => {
      if (constraint.lastUse >= 0 && constraint.lastUse <= index) this.known[cited[at]] = undefined;
    });
    const known = { terms: claim.terms, sense: claim.sense, limit: claim.limit, assumed, lastUse };
    this.known.push(known);
    return known;
  }

  private parse(): Derivation {
    const { tokens, known } = this;
    tokens.hasMore();
    const { line } = tokens;
    const claim = this.space.readConstraint(tokens, this.objective);
    tokens.expect("{");
    const rule = tokens.word();
    const sums = rule === "lin" || rule === "rnd";
    if (!sums && rule !== "uns" && rule !== "asm")
      throw tokens.refusal(`expected asm, lin, rnd or uns, and found ${quoted(rule)}`);
    const cited: number[] = [];
    const multipliers: Ratio[] = [];
    for (let left = sums ? tokens.integer("a number of multipliers") : rule === "uns" ? 4 : 0; left > 0; left--) {
      cited.push(tokens.integer("the index of an earlier constraint", known.length));
      if (sums) multipliers.push(tokens.ratio());
    }
    tokens.expect("}");
    return {
      line,
      claim,
      rule,
      cited,
      multipliers,
      lastUse: tokens.integer("the index of its last use", Infinity, -1),
    };
  }

  /** The assumptions that it holds on, or why it does not. */
  private follow({ claim, rule, cited, multipliers }: Derivation, used: readonly Known[]): readonly number[] | string {
    const { space } = this;
    if (rule === "asm") return [this.known.length];
    if (rule === "uns") {
      const [first, one, second, other] = used;
      if (!this.isSplit(one, other)) return `constraints ${cited[1]} and ${cited[3]} are not the two cases of a split`;
      for (const at of [0, 2]) {
        const fault = space.shortfall(used[at], claim);
        if (fault) return `one case ends in constraint ${cited[at]}, where ${fault}`;
      }
      const open = [first.assumed.filter((at) => at !== cited[1]), second.assumed.filter((at) => at !== cited[3])];
      return [...new Set(open.flat())];
    }
    const sum = space.combine(used, multipliers);
    if (!sum) return "a multiplier has the wrong sign";
    if (rule === "rnd" && !isWhole(sum.terms)) return "its sum cannot be rounded, as a coefficient is not whole";
    const fault = space.shortfall(rule === "rnd" ? rounded(sum) : sum, claim);
    if (fault) return `in the sum of its multiples, ${fault}`;
    const assumed = new Set<number>();
    for (const constraint of used) for (const at of constraint.assumed) assumed.add(at);
    return [...assumed];
  }

  /** Whether they say that one whole sum is at most a whole number, and at least the next. */
  private isSplit(one: Constraint, other: Constraint): boolean {
    const [below, above] = one.sense < 0 ? [one, other] : [other, one];
    const { top, bottom } = below.limit;
    const adjacent = top % bottom === 0n && compare({ top: top + bottom, bottom }, above.limit) === 0;
    const alike = isWhole(below.terms) && this.space.difference(below.terms, above.terms) === undefined;
    return below.sense < 0 && above.sense > 0 && adjacent && alike;
  }
}
