/** Every subsolver. Where two are equally due, the earlier goes first. */
import type { Subsolver } from "../subsolver.js";
import { annealingExcused } from "./anneal-excused.js";
import { annealing } from "./anneal.js";
import { ascending } from "./ascent.js";
import { backEnd } from "./back-end.js";
import { cutting } from "./cuts.js";
import { diving } from "./dive.js";
import { settling } from "./field.js";
import { plainLp } from "./lp.js";
import { messaging } from "./messages.js";
import { searchingNeighbourhoods } from "./neighbourhood.js";
import { recombining } from "./recombine.js";
import { branching } from "./tree.js";
import { weighing } from "./weigh.js";

export const SUBSOLVERS: readonly Subsolver[] = [
  ascending,
  plainLp,
  cutting,
  settling,
  messaging,
  annealing,
  annealingExcused,
  weighing,
  branching,
  diving,
  recombining,
  searchingNeighbourhoods,
  backEnd,
];
