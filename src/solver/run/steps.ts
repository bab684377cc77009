/** What each kind of step has cost and found in one solve: the table of `--stats`. */
import { now } from "../../base/clock.js";
import type { Score } from "../heuristics/incumbent.js";

export interface StepStats {
  readonly name: string;
  readonly calls: number;
  /** Summed over the threads. */
  readonly seconds: number;
  /** Of our own branch and bound. */
  readonly nodes: number;
  /** How much better it made the best set, and how much tighter the bound: in vertices, or as a cost. */
  readonly setGain: number;
  readonly boundGain: number;
}

type StepRow = { -readonly [Field in keyof StepStats]: StepStats[Field] };

/** Replies are heard one at a time, so a change of the score belongs to the step that was heard last. */
export class StepLog {
  private readonly rows = new Map<string, StepRow>();
  private speaker: StepRow | undefined;
  private last: Pick<Score, "cost" | "bound"> | undefined;

  heard(name: string): StepRow {
    this.speaker = this.rows.get(name) ?? { name, calls: 0, seconds: 0, nodes: 0, setGain: 0, boundGain: 0 };
    this.rows.set(name, this.speaker);
    return this.speaker;
  }

  ended(name: string, seconds: number): void {
    const row = this.heard(name);
    row.calls++;
    row.seconds += seconds;
  }

  /** Does a step on the calling thread. */
  timed<T>(name: string, step: () => T): T {
    const begun = now();
    const output = step();
    this.ended(name, now() - begun);
    return output;
  }

  secondsOf(name: string): number {
    return this.rows.get(name)?.seconds ?? 0;
  }

  countNodes(nodes: number): void {
    if (this.speaker) this.speaker.nodes += nodes;
  }

  credit({ cost, bound }: Score): void {
    if (this.speaker && this.last) {
      this.speaker.setGain += this.last.cost - cost;
      this.speaker.boundGain += bound - this.last.bound;
    }
    this.last = { cost, bound };
  }

  /** `worth` puts units of the objective in the user's terms. */
  table(worth: (units: number) => number): StepStats[] {
    return Array.from(this.rows.values(), (row) => ({
      ...row,
      seconds: Number(row.seconds.toFixed(4)),
      setGain: worth(row.setGain),
      boundGain: worth(row.boundGain),
    }));
  }
}
