import { sequence } from "./arrays.js";

/** Union-find. The root of a set is its lowest member. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = sequence(count);
  }

  find(item: number): number {
    const { parent } = this;
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  }

  /** Joins two sets and returns the root of the union. */
  join(first: number, second: number): number {
    const one = this.find(first);
    const other = this.find(second);
    return (this.parent[Math.max(one, other)] = Math.min(one, other));
  }
}
