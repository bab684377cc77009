/** Every kind of step. Where two are equally due, the earlier goes first. */
import type { Kind } from "./step.js";
import { annealing } from "./steps/anneal.js";
import { ascending } from "./steps/ascent.js";
import { backEnd } from "./steps/back-end.js";
import { cutting } from "./steps/cuts.js";
import { diving } from "./steps/dive.js";
import { settling } from "./steps/field.js";
import { plainLp } from "./steps/lp.js";
import { messaging } from "./steps/messages.js";
import { recombining } from "./steps/recombine.js";
import { branching } from "./steps/tree.js";
import { weighing } from "./steps/weigh.js";

export const KINDS: readonly Kind[] = [
  ascending,
  messaging,
  plainLp,
  cutting,
  settling,
  annealing,
  weighing,
  branching,
  recombining,
  backEnd,
  diving,
];
