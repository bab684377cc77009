/** The record of a solve's progress, in the user's terms. */
import type { Formulation } from "../program/formulate.js";
import { sizeOf } from "../program/program.js";
import { now } from "../support/clock.js";
import type { Progress } from "./progress.js";

/** The best solution's size and cost, and the bound, in the units of the program being solved. */
export interface Standing {
  readonly size: number;
  readonly cost: number;
  readonly bound: number;
}

const MOST_POINTS = 400;

export class History {
  points: Progress[] = [];
  private readonly formulation: Formulation;
  private readonly included: number;
  private readonly begun: number;
  private readonly listener: ((progress: Progress) => void) | undefined;

  constructor(formulation: Formulation, begun: number, listener?: (progress: Progress) => void) {
    this.formulation = formulation;
    this.included = formulation.rest ? sizeOf(formulation.rest.fixed) : 0;
    this.begun = begun;
    this.listener = listener;
  }

  /** Notes a standing if it is news, and returns it in the user's terms. */
  record({ size, cost, bound }: Standing): Progress {
    const { scale, rest } = this.formulation;
    const offset = rest?.fixedCost ?? 0;
    const point = this.pointOf(size + this.included, scale.value(cost + offset), scale.value(bound + offset));
    const last = this.points.at(-1);
    if (point.cost === last?.cost && point.lowerBound === last.lowerBound) return last;
    if (this.points.length >= MOST_POINTS) this.points = this.points.filter((_, index) => index % 2 === 0);
    this.points.push(point);
    this.listener?.(point);
    return point;
  }

  /** Adds the final point, from the verified set. */
  close(size: number, cost: number, lowerBound: number): Progress {
    const point = this.pointOf(size, cost, lowerBound);
    this.points.push(point);
    return point;
  }

  private pointOf(size: number, cost: number, lowerBound: number): Progress {
    const seconds = Math.round(1e4 * (now() - this.begun)) / 1e4;
    return { size, cost, lowerBound, gap: cost === 0 ? 0 : (cost - lowerBound) / cost, seconds };
  }
}
