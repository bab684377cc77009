/** The `hybrid` method where the chosen are exempt or there is a budget. Only the subsolvers listed here can run on it. */
import { Random } from "../../../base/random.js";
import type { Waivable } from "../../../model/waivable.js";
import type { Incumbent } from "../../heuristics/incumbent.js";
import type { Host } from "../host.js";
import { workOn } from "../scheduler.js";
import type { Subsolver } from "../subsolver.js";
import { cooling } from "../subsolvers/anneal-excused.js";
import { proving } from "./back-end.js";
import { WaivableState } from "./block.js";
import { relaxing } from "./lp.js";
import { searching } from "./tree.js";

export const WAIVED_SUBSOLVERS: readonly Subsolver<unknown, unknown, WaivableState>[] = [
  relaxing,
  cooling,
  searching,
  proving,
];

export async function solveWaived(
  program: Waivable,
  incumbent: Incumbent,
  host: Host,
  seed: number,
): Promise<Incumbent> {
  const keeping = { host, random: new Random(seed), onChange: () => host.update(incumbent) };
  await workOn([new WaivableState(program, incumbent, keeping)], WAIVED_SUBSOLVERS, host);
  return incumbent;
}
