/** Goes on from a checkpoint, and keeps it up while `hybrid` runs. */
import { now, timerFor, type Timer } from "../../../base/clock.js";
import { messageOf } from "../../../base/errors.js";
import { clamp } from "../../../base/numbers.js";
import type { Formulation } from "../../../model/formulate.js";
import type { Problem } from "../../../model/problem.js";
import { costOf } from "../../../model/program.js";
import { lift, project } from "../../../model/restrict.js";
import type { Graph } from "../../../network/graph.js";
import { mend } from "../../heuristics/greedy/mend.js";
import type { Incumbent } from "../../heuristics/incumbent.js";
import type { Hybrid, SavedHybrid } from "../../portfolio/hybrid.js";
import { SOLVER_HASH } from "../solver-hash.generated.js";
import { problemDigest } from "./digest.js";
import { readCheckpoint, refusal, writeCheckpoint, type Checkpoint } from "./file.js";
import { decode, encode } from "./plain-data.js";

/**
 * Seconds between saves, which a kill loses. They grow with the run, and with the time that a save takes, up to the
 * most. Part of that time is only a wait for the disk, and the threads work on meanwhile.
 */
const INTERVAL = { least: 0.25, most: 60, ofRun: 0.05, saves: 15 };

/** What it needs of a job. */
interface Checkpointed {
  readonly graph: Graph;
  readonly problem: Problem;
  readonly begun: number;
  readonly warn: (warning: string) => void;
}

export class Checkpointer {
  /** Where the last run stopped, if this solver wrote it. */
  saved: SavedHybrid | undefined;
  private readonly path: string;
  private readonly job: Checkpointed;
  private readonly formulation: Formulation;
  private readonly problem: string;
  private found: Checkpoint | undefined;
  private hybrid: Hybrid | undefined;
  private timer: Timer | undefined;
  private writing = Promise.resolve();

  private constructor(path: string, job: Checkpointed, formulation: Formulation, problem: string) {
    this.path = path;
    this.job = job;
    this.formulation = formulation;
    this.problem = problem;
  }

  static async open(path: string, job: Checkpointed, formulation: Formulation): Promise<Checkpointer> {
    const checkpointer = new Checkpointer(path, job, formulation, await problemDigest(job.problem, formulation));
    const found = (checkpointer.found = await readCheckpoint(path));
    if (found && found.problem !== checkpointer.problem)
      throw refusal(path, "is the checkpoint of another network, or of other options for the problem");
    if (found?.cache?.solver === SOLVER_HASH) checkpointer.saved = decode(found.cache.pieces[0]) as SavedHybrid;
    else if (found?.cache)
      job.warn(`${path} is from another version of mpids: its set and its bound are kept, but not its open nodes`);
    return checkpointer;
  }

  resume(incumbent: Incumbent): void {
    const { found } = this;
    const { rest, objective } = this.formulation;
    if (!found) return;
    this.found = undefined;
    const chosen = mend(rest.program, project(rest, found.chosen));
    if (chosen) incumbent.offer(chosen);
    const digits = (found.bound.digits * 10n ** BigInt(objective.places)) / 10n ** BigInt(found.bound.places);
    const bound = objective.unitsIn(digits) - rest.fixedCost;
    if (bound > incumbent.cost + objective.tolerance)
      throw refusal(this.path, "is damaged: its bound is above the cost of a valid set");
    incumbent.raise(Math.min(bound, incumbent.cost));
  }

  /** `onSaved` hears how long each save has taken. */
  follow(hybrid: Hybrid, onSaved: (seconds: number) => void): void {
    const saveAfter = (seconds: number): void => {
      this.timer = timerFor(now() + seconds, () => {
        const begun = now();
        this.writing = this.save(hybrid).then(() => {
          const { least, most, ofRun, saves } = INTERVAL;
          if (!this.hybrid) return;
          onSaved(now() - begun);
          saveAfter(clamp(Math.max(saves * (now() - begun), ofRun * (now() - this.job.begun)), least, most));
        });
      });
    };
    this.hybrid = hybrid;
    saveAfter(INTERVAL.least);
  }

  /** Saves for the last time. */
  async close(): Promise<void> {
    const { hybrid } = this;
    this.hybrid = undefined;
    clearTimeout(this.timer);
    await this.writing;
    if (hybrid) await this.save(hybrid);
  }

  private async save(hybrid: Hybrid): Promise<void> {
    const { rest, objective } = this.formulation;
    try {
      const { chosen: own, bound } = hybrid.best;
      const chosen = lift(rest, own).slice(0, this.job.graph.vertexCount);
      const digits = objective.digitsOf(bound + rest.fixedCost);
      // A run that ended before it took up the cache passes that on.
      const saved = bound < costOf(rest.program, own) ? (hybrid.save() ?? this.saved) : undefined;
      const cache = saved && { solver: SOLVER_HASH, pieces: encode(saved) };
      await writeCheckpoint(this.path, {
        problem: this.problem,
        chosen,
        bound: { digits, places: objective.places },
        cache,
      });
    } catch (error) {
      this.job.warn(`${messageOf(error)}. The checkpoint is out of date, and the solve is not affected`);
    }
  }
}
