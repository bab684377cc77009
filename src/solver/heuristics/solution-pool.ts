import type { Random } from "../../base/random.js";

const POOL_SIZE = 12;

interface Entry {
  readonly chosen: Uint8Array;
  readonly cost: number;
  /** Whether it has yet to take part in a recombination. */
  fresh: boolean;
}

/** Good solutions from separate runs, kept as they came so that they stay different from each other. */
export class Pool {
  private readonly entries: Entry[] = [];

  get size(): number {
    return this.entries.length;
  }

  get sets(): Uint8Array[] {
    return this.entries.map(({ chosen }) => chosen);
  }

  get hasNews(): boolean {
    return this.size >= 2 && this.entries.some((entry) => entry.fresh);
  }

  /** When the pool is full, the worst of its older half leaves. */
  add(chosen: Uint8Array, cost: number, fresh = true): void {
    if (this.entries.push({ chosen, cost, fresh }) <= POOL_SIZE) return;
    const older = this.entries.slice(0, POOL_SIZE / 2).map((entry) => entry.cost);
    this.entries.splice(older.indexOf(Math.max(...older)), 1);
  }

  /** Up to `count` solutions: the newest fresh ones, then good ones, a little at random. */
  parents(count: number, random: Random): Uint8Array[] {
    const ranked = this.entries.map((entry, index) => ({
      entry,
      key: entry.fresh ? -1 - index : entry.cost * (1 + 1e-3 * random.fraction()),
    }));
    for (const entry of this.entries) entry.fresh = false;
    return ranked
      .sort((a, b) => a.key - b.key)
      .slice(0, count)
      .map(({ entry }) => entry.chosen);
  }
}
