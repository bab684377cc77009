/** Which solver finishes a search's sub-problems. Ours is faster on most, and the back end on symmetric ones. */
import { OWN_TREE } from "../backends/own-tree.js";
import type { Improvement, Means } from "../heuristics/sub-mip.js";
import type { ComponentState } from "./component.js";
import type { Tools } from "./subsolver.js";

export interface Finishing {
  readonly ours: boolean;
  readonly exactColumns: number;
  readonly seed: number;
}

export async function meansOf({ ours, exactColumns, seed }: Finishing, tools: Tools): Promise<Means> {
  return { backend: (ours ? undefined : await tools.backend()) ?? OWN_TREE, used: tools.used, seed, exactColumns };
}

/** A solver stays until it leaves a sub-problem unsolved. */
export class Finisher {
  exactColumns: number;
  private readonly component: ComponentState;
  private ours: boolean;

  constructor(component: ComponentState, exactColumns: number) {
    this.component = component;
    this.exactColumns = exactColumns;
    this.ours = component.uses("finishing");
  }

  next(): Finishing {
    return { ours: this.ours, exactColumns: this.exactColumns, seed: this.component.nextSeed() };
  }

  learn({ ours }: Finishing, result: Improvement | undefined): void {
    if (!result?.solved && this.component.uses("finishing")) this.ours = !ours;
  }
}
