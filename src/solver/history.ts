/** The record of a run's progress, in the user's terms. */
import { now } from "../base/clock.js";
import type { Score } from "./heuristics/incumbent.js";

export interface Point {
  readonly seconds: number;
  readonly gap: number;
}

const MOST_POINTS = 400;

export class History<P extends Point> {
  points: P[] = [];
  private readonly view: (score: Score) => Omit<P, "seconds">;
  private readonly begun: number;
  private readonly listener: ((point: P) => void) | undefined;
  private last: Score | undefined;

  /** `view` puts a score in the user's terms. */
  constructor(view: (score: Score) => Omit<P, "seconds">, begun: number, listener?: (point: P) => void) {
    this.view = view;
    this.begun = begun;
    this.listener = listener;
  }

  /** Notes a score if it is news, and returns it in the user's terms. */
  record({ size, cost, spent, bound }: Score): P {
    if (cost === this.last?.cost && bound === this.last.bound) return this.points[this.points.length - 1];
    this.last = { size, cost, spent, bound };
    if (this.points.length >= MOST_POINTS) this.points = this.points.filter((_, index) => index % 2 === 0);
    const point = this.add(this.view(this.last));
    this.listener?.(point);
    return point;
  }

  /** Adds a point as it is given, such as the final one from the verified set. */
  add(timeless: Omit<P, "seconds">): P {
    const point = { ...timeless, seconds: Math.round(1e4 * (now() - this.begun)) / 1e4 } as P;
    this.points.push(point);
    return point;
  }
}
