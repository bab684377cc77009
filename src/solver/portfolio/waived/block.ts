/** A waivable program as one component. It is neither reduced nor split: the rules for that assume that every row is met. */
import { entryCount } from "../../../model/program.js";
import type { Waivable } from "../../../model/waivable.js";
import type { Incumbent } from "../../heuristics/incumbent.js";
import type { WaivablePoint } from "../../waivers/lp.js";
import { ComponentLedger, type Keeping } from "../host.js";

export class WaivableState extends ComponentLedger {
  readonly program: Waivable;
  /** From the first LP on. It is `solved` once more steps would add next to nothing. */
  point: WaivablePoint | undefined;
  solved = false;

  constructor(program: Waivable, incumbent: Incumbent, keeping: Keeping) {
    super(incumbent, entryCount(program.cover), keeping);
    this.program = program;
  }

  get columnCount(): number {
    return this.program.cover.columnCount;
  }

  get isStarted(): boolean {
    return this.point !== undefined;
  }

  get searches(): number {
    return this.spendingOf("waived-anneal").count;
  }
}
