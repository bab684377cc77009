/** The `hybrid` method: presolve, then keep every thread busy on the open components until the run stops. */
import { Random } from "../../base/random.js";
import type { Lemma } from "../../certificate/log/proof.js";
import { proofBytes } from "../../certificate/log/size.js";
import { entryCount, type Program } from "../../model/program.js";
import { place, project } from "../../model/restrict.js";
import { mend } from "../heuristics/greedy/mend.js";
import { scoreOf, type Incumbent, type Score } from "../heuristics/incumbent.js";
import type { LpPoint } from "../lp/warm-start.js";
import { ComponentState, type SavedComponent } from "./component.js";
import { findKernel } from "./find-kernel.js";
import type { Host, RoundProgress } from "./host.js";
import { asItStands, type Finding, type Kernel } from "./kernel.js";
import { workOn } from "./scheduler.js";
import { SUBSOLVERS } from "./subsolvers/all.js";

/** A checkpoint keeps the open components only up to this many entries. Beyond, no proof is in reach. */
const MOST_SAVED_ENTRIES = 2_000_000;

/** The first bound's point guides a search only if it is this share of the first set's cost. On long rows it stalls far below. */
const NEAR_ENOUGH = 0.85;

/** A solve after its presolve, as plain data. */
export interface SavedHybrid {
  readonly kernel: Kernel;
  readonly components: readonly SavedComponent[];
}

interface Beginning {
  readonly seed: number;
  /** What `isPresolveIdle` has said of the program. */
  readonly tangled: boolean;
  /** The first bound's proof, if a certificate is wanted. The final bound then comes with a proof too. */
  readonly lemma?: Lemma;
  /** The first bound's point of the LP, if it has one. */
  readonly point?: LpPoint;
  readonly saved?: SavedHybrid;
}

export class Hybrid {
  private readonly program: Program;
  private readonly whole: Incumbent;
  private readonly host: Host;
  private lemma: Lemma | undefined;
  private kernel: Kernel | undefined;
  private settled = { size: 0, cost: 0, spent: 0 };
  private components: readonly ComponentState[] = [];

  /** `whole` has the best set and bound from outside the components. */
  constructor(program: Program, whole: Incumbent, host: Host) {
    this.program = program;
    this.whole = whole;
    this.host = host;
  }

  async solve({ seed, tangled, point, lemma, saved }: Beginning): Promise<Finding> {
    const { program, whole, host } = this;
    this.lemma = lemma;
    const found = saved?.kernel ?? (tangled ? "as it stands" : await findKernel(program, whole, host));
    if (!found) return this.best;
    const kernel = found === "as it stands" ? asItStands(program, whole, lemma) : found;
    host.certificate?.take(proofBytes({ least: 0, scale: 1, parts: kernel.closed }));
    // A resumed solve must not repeat the searches of the last.
    const steps =
      saved?.components.flatMap(({ ledgers }) => ledgers.map(([, { statistics }]) => statistics.steps)) ?? [];
    const random = new Random(steps.reduce((sum, count) => sum + count, seed));
    this.components = kernel.open.map((part) => new ComponentState(part, { host, random, onChange: this.update }));
    if (point && tangled && !saved && !lemma && point.bound >= NEAR_ENOUGH * whole.cost)
      this.components[0].follow(point, false);
    this.kernel = kernel;
    this.settled = scoreOf(program, kernel.settled);
    saved?.components.forEach((component, index) => this.components[index].resume(component));
    if (whole.cost < this.score.cost) this.shareOut(kernel);
    this.update();
    await workOn(this.components, SUBSOLVERS, host);
    return this.best;
  }

  get best(): Finding {
    const { whole, kernel, components } = this;
    if (!kernel) return { chosen: whole.chosen, bound: whole.bound, lemma: this.lemma };
    const { cost, bound } = this.score;
    const lemma = bound > whole.bound ? lemmaOf(kernel, components) : this.lemma;
    const chosen = cost > whole.cost ? whole.chosen : kernel.settled.slice();
    if (cost <= whole.cost) kernel.open.forEach((part, at) => place(part, components[at].incumbent.chosen, chosen));
    return { chosen, bound: Math.max(whole.bound, bound), lemma };
  }

  /** Nothing if presolve had better be done again. */
  save(): SavedHybrid | undefined {
    const { kernel, components } = this;
    const entries = components.reduce((sum, { program }) => sum + entryCount(program), 0);
    if (!kernel || kernel.cutShort || entries > MOST_SAVED_ENTRIES) return undefined;
    const open = kernel.open.map((part, at) => {
      const { chosen, bound } = components[at].incumbent;
      return { ...part, chosen, bound };
    });
    return { kernel: { ...kernel, open }, components: components.map((component) => component.save()) };
  }

  /** Offers each component its part of a set that was found after they were made. */
  private shareOut({ open }: Kernel): void {
    open.forEach((part, at) => {
      const chosen = mend(part.program, project(part, this.whole.chosen));
      if (chosen) this.components[at].incumbent.offer(chosen);
    });
  }

  private get score(): Omit<Score, "chosen"> {
    const sum = { ...this.settled, bound: this.settled.cost };
    for (const { incumbent } of this.components) {
      sum.size += incumbent.size;
      sum.spent += incumbent.spent;
      sum.cost += incumbent.cost;
      sum.bound += incumbent.bound;
    }
    return sum;
  }

  private readonly update = (): void => {
    const { whole, score } = this;
    const { size, cost, spent } = score.cost <= whole.cost ? score : whole;
    const soonestRound = (): RoundProgress | undefined =>
      this.components.flatMap(({ round }) => round ?? []).sort((one, other) => one.secondsLeft - other.secondsLeft)[0];
    const best = (): Uint8Array => this.best.chosen;
    this.host.update(
      {
        size,
        cost,
        spent,
        bound: Math.max(whole.bound, score.bound),
        get chosen() {
          return best();
        },
      },
      soonestRound,
    );
  };
}

/** It leaves out the forced columns, which a certificate derives at its end. */
function lemmaOf({ frame, closed }: Kernel, components: readonly ComponentState[]): Lemma | undefined {
  const parts = [...closed, ...components.flatMap(({ proofStore }) => proofStore?.lemma ?? [])];
  const least = parts.reduce((sum, { proof }) => sum + proof.least, 0);
  return frame && { ...frame, proof: { least, scale: 1, parts } };
}
