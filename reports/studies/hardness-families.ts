/** Random networks with given degrees, in families that each vary one property. */
import { Random } from "../../dist/base/random.js";

export interface Shape {
  readonly vertices: number;
  /** Of the vertices that are no leaves. It is even; their degrees are within 2 of it. */
  readonly degree: number;
  /** Shares of the vertices. */
  readonly leaves: number;
  readonly odd: number;
  /** The share of the paths of two edges that are closed. Edges are swapped until it is reached. */
  readonly clustering: number;
}

export const USUAL_SHAPE: Shape = { vertices: 110, degree: 8, leaves: 0, odd: 0.5, clustering: 0 };

export const FAMILIES: Readonly<Record<keyof Shape, readonly number[]>> = {
  vertices: [50, 70, 90, 110, 130],
  degree: [4, 6, 8, 12, 20],
  leaves: [0, 0.1, 0.2, 0.3, 0.4],
  odd: [0, 0.25, 0.5, 0.75, 1],
  clustering: [0, 0.15, 0.3, 0.45, 0.6],
};

const MOST_SWAPS = 2_000_000;

/** As an edge list. */
export function networkOf({ vertices, degree, leaves, odd, clustering }: Shape, seed: number): string {
  const random = new Random(seed);
  const neighbours = Array.from({ length: vertices }, () => new Set<number>());
  const stubs = neighbours.flatMap((_, vertex) => {
    const spread = random.fraction() < odd ? 2 * random.below(2) - 1 : 2 * random.below(3) - 2;
    return new Array<number>(vertex < leaves * vertices ? 1 : degree + spread).fill(vertex);
  });
  const edges: [number, number][] = [];
  const isNew = (one: number, other: number): boolean => one !== other && !neighbours[one].has(other);
  const common = (one: number, other: number): number =>
    [...neighbours[one]].filter((vertex) => neighbours[other].has(vertex)).length;
  /** Each returns how many triangles it has added. */
  const join = (one: number, other: number): number => {
    neighbours[one].add(other);
    neighbours[other].add(one);
    return common(one, other);
  };
  const part = (one: number, other: number): number => {
    neighbours[one].delete(other);
    neighbours[other].delete(one);
    return -common(one, other);
  };
  const take = (): number => stubs.splice(random.below(stubs.length), 1)[0];
  let triangles = 0;
  // A pair that cannot be joined goes back, so that nearly every degree comes out as it was drawn.
  for (let tries = 0; stubs.length > 1 && tries < vertices * vertices; tries++) {
    const [one, other] = [take(), take()];
    if (!isNew(one, other)) stubs.push(one, other);
    else {
      triangles += join(one, other);
      edges.push([one, other]);
    }
  }
  const paths = neighbours.reduce((sum, { size }) => sum + (size * (size - 1)) / 2, 0);
  for (let swaps = 0; 3 * triangles < clustering * paths && swaps < MOST_SWAPS; swaps++) {
    const [first, second] = [random.below(edges.length), random.below(edges.length)];
    const [[a, b], [c, d]] = [edges[first], edges[second].reverse()];
    if (!isNew(a, c) || !isNew(b, d) || first === second) continue;
    const change = part(a, b) + part(c, d) + join(a, c) + join(b, d);
    if (change < 0) triangles += change + part(a, c) + part(b, d) + join(a, b) + join(c, d);
    else {
      triangles += change;
      edges[first] = [a, c];
      edges[second] = [b, d];
    }
  }
  return edges.map((edge) => `${edge.join(" ")}\n`).join("");
}
