/** Further solutions that are as good as the best, and as unlike it and each other as can be found. */
import { sequence } from "../../base/arrays.js";
import { FREE } from "../../model/restrict.js";
import { withoutIdle } from "../heuristics/greedy/mend.js";
import type { Optima } from "./optima.js";
import { Queue, type Crew } from "./queue.js";

/** Besides those that are wanted, so many are kept to choose from. */
const SPARE = 100;

export class Alternatives {
  private readonly optima: Optima;
  private readonly crew: Crew;
  private readonly wanted: number;
  /** All differ. The first is the best solution. */
  private readonly pool: Uint8Array[];

  /** From here on, it hears of the solutions that `optima` finds. */
  constructor(optima: Optima, crew: Crew, wanted: number) {
    this.optima = optima;
    this.crew = crew;
    this.wanted = wanted;
    this.pool = [optima.inquiry.best];
    optima.onSolution = (chosen) => {
      if (this.pool.some((other) => this.distance(chosen, other) === 0)) return;
      const full = this.pool.length > wanted + SPARE;
      this.pool[full ? 1 + optima.random.below(wanted + SPARE) : this.pool.length] = chosen;
    };
  }

  /** Each is the furthest from those before it. One with a column that adds nothing comes only after all others. */
  get chosen(): Uint8Array[] {
    const { program, best } = this.optima.inquiry;
    const isLean = (set: Uint8Array): boolean => this.distance(set, withoutIdle(program, set)) === 0;
    const open = this.pool.slice(1).map((set) => ({ set, isLean: isLean(set), away: this.distance(set, best) }));
    const taken: Uint8Array[] = [];
    while (taken.length < this.wanted && open.length > 0) {
      open.sort((one, other) => Number(other.isLean) - Number(one.isLean) || other.away - one.away);
      const [{ set }] = open.splice(0, 1);
      taken.push(set);
      for (const each of open) each.away = Math.min(each.away, this.distance(each.set, set));
    }
    return taken;
  }

  /** One walk for each that is wanted, each away from the best and from where the earlier ones ended. */
  async spread(seconds: number): Promise<void> {
    const { optima, pool, wanted } = this;
    const { program, best } = optima.inquiry;
    const [queue, starts] = [new Queue(this.crew), this.chosen];
    const uses = Float64Array.from(best);
    for (let turn = 0; turn < wanted; turn++) {
      const pull = uses.map((count) => count / (turn + 1));
      const unseen = uses.map((count) => (count === 0 ? 1 : count > turn ? 0 : FREE));
      const input = {
        wanted: Uint8Array.from(unseen),
        program,
        from: starts[turn] ?? pool[optima.random.below(pool.length)],
        pull,
        seed: optima.random.seed(),
      };
      const learn = (chosen: Uint8Array): void => {
        if (optima.offer(chosen)) chosen.forEach((flag, column) => (uses[column] += flag));
      };
      const onNews = ({ chosen }: { chosen: Uint8Array }): void => void optima.offer(chosen);
      queue.add(() => ({ name: "walk", input, seconds: seconds / wanted, onNews, learn }));
      await queue.work();
    }
  }

  /** Where too few were met, it lists the rest, so that fewer than were wanted are then all that there are. */
  async complete(): Promise<void> {
    const { optima, pool } = this;
    const { program, best, isOptimal } = optima.inquiry;
    const isEnough = (): boolean => pool.length > this.wanted;
    if (!isOptimal) return;
    await optima.queue.work(isEnough);
    const whole = optima.pieceOf({ program, origin: sequence(program.columnCount) });
    const branch = (known: Uint8Array, within: Uint8Array): void => {
      for (const narrow of optima.splitAround(whole, within, known)) {
        const stateOf = (): Uint8Array | undefined => {
          const state = narrow();
          const met = pool.find((set) => state.every((value, column) => value === FREE || value === set[column]));
          return met ? void branch(met, state) : state;
        };
        const learn = (found: Uint8Array | "none", state: Uint8Array): void => {
          if (found === "none") return;
          optima.offer(found);
          branch(found, state);
        };
        optima.queue.add(optima.probing(whole, stateOf, learn));
      }
    };
    if (!isEnough()) branch(best, optima.state.slice());
    await optima.queue.work(isEnough);
  }

  private distance(one: Uint8Array, other: Uint8Array): number {
    let count = 0;
    for (let column = 0, { asked } = this.optima.inquiry; column < asked; column++)
      count += one[column] ^ other[column];
    return count;
  }
}
