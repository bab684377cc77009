/** Steps that wait for a thread, in order. Each is made only when its turn comes, from what is known by then. */
import type { Host } from "../portfolio/host.js";
import type { Task } from "../workers/pool.js";

/** No step starts with less time than this. */
const LEAST_SECONDS = 0.002;

export type Crew = Pick<Host, "workers" | "secondsLeft" | "stoppedBy">;

export interface Errand<Output> extends Pick<Task, "name" | "input" | "seconds" | "onNews"> {
  /** It is not called if the step crashed or had to be ended. */
  readonly learn: (output: Output) => void;
}

/** It gives nothing if it is no longer needed. */
export type Waiting = () => Errand<never> | undefined;

export class Queue {
  private readonly crew: Crew;
  private readonly urgent: Waiting[] = [];
  private readonly waiting: Waiting[] = [];
  private taken = 0;

  constructor(crew: Crew) {
    this.crew = crew;
  }

  add(step: Waiting): void {
    this.waiting.push(step);
  }

  addFirst(step: Waiting): void {
    this.urgent.push(step);
  }

  /** Works until nothing waits, the run stops, or it `isEnough`. What is left can be taken up again. */
  async work(isEnough = (): boolean => false): Promise<void> {
    const { crew } = this;
    const { workers } = crew;
    for (;;) {
      while (!crew.stoppedBy && crew.secondsLeft > LEAST_SECONDS && workers.idleCount > 0 && !isEnough()) {
        const next = this.urgent.pop() ?? (this.taken < this.waiting.length ? this.waiting[this.taken++] : undefined);
        if (!next) break;
        const errand = next();
        if (!errand) continue;
        const seconds = Math.min(errand.seconds, crew.secondsLeft);
        const onEnd: Task["onEnd"] = ({ output }) => void (output !== undefined && errand.learn(output as never));
        workers.start({ ...errand, seconds, overtime: Infinity, onEnd });
      }
      if (!workers.isBusy) return;
      await workers.next();
    }
  }
}
