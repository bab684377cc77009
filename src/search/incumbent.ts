import { costOf, isSolution, sizeOf, type Program } from "../program/program.js";
import { crossover } from "./crossover.js";

/** The best solution and bound for one program. Nothing from a worker is believed before it is checked here. */
export class Incumbent {
  readonly program: Program;
  chosen: Uint8Array;
  size: number;
  cost: number;
  /** Bounds from our own exact arithmetic, and those that a back end claims, which a better solution can refute. */
  proved: number;
  /** Whether an offer is searched for parts that are better. If not, it is taken whole or not at all. */
  crosses = true;
  private claimed = 0;
  private refuted = false;
  private readonly warn: (warning: string) => void;

  constructor(program: Program, chosen: Uint8Array, bound: number, warn: (warning: string) => void) {
    this.program = program;
    this.chosen = chosen;
    this.size = sizeOf(chosen);
    this.cost = costOf(program, chosen);
    this.proved = bound;
    this.warn = warn;
  }

  get bound(): number {
    return Math.max(this.proved, this.claimed);
  }

  get gap(): number {
    return this.cost - this.bound;
  }

  /** Takes from `offered` whatever it does better. False if it is no solution. */
  offer(offered: Uint8Array): boolean {
    if (!isSolution(this.program, offered)) {
      this.warn("a solver returned a set that is not valid; it was ignored");
      this.distrust();
      return false;
    }
    if (this.crosses) this.chosen = crossover(this.program, this.chosen, offered);
    else if (costOf(this.program, offered) <= this.cost) this.chosen = offered;
    this.size = sizeOf(this.chosen);
    this.cost = costOf(this.program, this.chosen);
    this.checkClaim();
    return true;
  }

  raise(bound: number): void {
    if (bound > this.proved) this.proved = bound;
  }

  claim(bound: number): void {
    if (!this.refuted && bound > this.claimed) this.claimed = bound;
    this.checkClaim();
  }

  private checkClaim(): void {
    if (this.claimed <= this.cost) return;
    this.warn("a solver claimed a bound above the cost of a valid set; its bounds were ignored");
    this.distrust();
  }

  private distrust(): void {
    this.refuted = true;
    this.claimed = 0;
  }
}
