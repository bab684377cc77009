/** The record of a run's progress, in the user's terms. */
import { now } from "../../base/clock.js";
import type { Score } from "../heuristics/incumbent.js";
import type { RoundProgress } from "../portfolio/host.js";

export interface Point {
  readonly seconds: number;
  readonly gap: number;
}

export type Recorder = Pick<History<Point>, "record" | "tell">;

const MOST_POINTS = 400;

export class History<P extends Point> {
  points: P[] = [];
  private readonly view: (score: Score) => Omit<P, "seconds">;
  private readonly begun: number;
  private readonly listener: ((point: P) => void) | undefined;
  private last: Pick<Score, "cost" | "bound"> | undefined;

  /** `view` puts a score in the user's terms. */
  constructor(view: (score: Score) => Omit<P, "seconds">, begun: number, listener?: (point: P) => void) {
    this.view = view;
    this.begun = begun;
    this.listener = listener;
  }

  /** Notes a score if it is news, and returns it in the user's terms. */
  record(score: Score): P {
    const { cost, bound } = score;
    if (cost === this.last?.cost && bound === this.last.bound) return this.points[this.points.length - 1];
    this.last = { cost, bound };
    if (this.points.length >= MOST_POINTS) this.points = this.points.filter((_, index) => index % 2 === 0);
    const point = this.add(this.view(score));
    this.listener?.(point);
    return point;
  }

  /** Tells the listener how a round stands. That is no point of the record. */
  tell(round: RoundProgress): void {
    this.listener?.({ ...this.points[this.points.length - 1], seconds: this.seconds, round });
  }

  /** Adds a point as it is given, such as the final one from the verified set. */
  add(timeless: Omit<P, "seconds">): P {
    const point = { ...timeless, seconds: this.seconds } as P;
    this.points.push(point);
    return point;
  }

  private get seconds(): number {
    return Math.round(1e4 * (now() - this.begun)) / 1e4;
  }
}
