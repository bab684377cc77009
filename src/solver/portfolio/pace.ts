import { now } from "../../base/clock.js";

/** A pace is that of about the last third of the time, as a subsolver's share of the threads changes. */
const REMEMBERED = 1 / 3;

/** How fast some work goes on the wall clock. It is only shown, so it may read the clock: no plan depends on it. */
export class Pace {
  private first = Infinity;
  private readonly marks: { readonly time: number; readonly work: number }[] = [];

  /** `work` is all that has been done. */
  note(work: number): void {
    const { marks } = this;
    const time = now();
    this.first = Math.min(this.first, time);
    marks.push({ time, work });
    while (marks.length > 2 && time - marks[1].time > REMEMBERED * (time - this.first)) marks.shift();
  }

  /** `undefined` until there is a pace. */
  secondsFor(work: number): number | undefined {
    const [oldest, newest] = [this.marks[0], this.marks.at(-1)];
    if (!newest || newest.work === oldest.work) return undefined;
    return (work * (newest.time - oldest.time)) / (newest.work - oldest.work);
  }
}
