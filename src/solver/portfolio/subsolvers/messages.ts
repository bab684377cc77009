/**
 * Message passing, which competes with the other searches. On a large program it comes first, on all threads. While it
 * leads there, it gets most of the time, in few runs that grow: the last is what counts, and the others are for Ctrl-C.
 */
import { isCover, type Cover } from "../../../model/program.js";
import { roomForCore, type CoreRoom } from "../../heuristics/core-rows.js";
import { repair } from "../../heuristics/greedy/iga.js";
import { leaningsOf, type Guide } from "../../heuristics/guide.js";
import { passMessages, type Passing } from "../../heuristics/message-passing.js";
import { typicalCost } from "../../lp/scales.js";
import { roomForTotals } from "../../teams/totals.js";
import type { ComponentState } from "../component.js";
import { progressOf, type Outlook, type Plan, type Step, type Subsolver } from "../subsolver.js";
import { inTeam, suitsTeam } from "../teamwork.js";

/** Tuned on the paper's networks and on generated ones, as is the rest. Smaller programs have better searches. */
const LEAST_COLUMNS = 1000;
/** Where it is behind, short cycles are the cause, and it stays behind. It then keeps this much of the usual share. */
const BEHIND = 0.3;
const PASSES = 2;
const GROWTH = 0.06;
/** Columns are decided where their reduced cost passes this share of the typical cost. */
const MARGIN = 0.45;
/** The chance that a run on one thread leans towards the best set. */
const LEANING_CHANCE = 0.4;
/** The repair at the end takes about this share of the time that the set-up did. */
const ENDING = 0.8;
/** A team's first run has these passes among its members, and at most this share of the time. */
const FIRST_PASSES = 1.6;
const FIRST_SHARE = 0.22;
/** Each later run is this many times as long as the one before; the second, at least. */
const TEAM_GROWTH = 8;
/** Before a run, the other steps get this share of its length, if that is at least these passes. */
const OTHERS_SHARE = { usual: 0.25, tangled: 0.08 };
const OTHERS_PASSES = 2;

interface Messaging extends Pick<Passing, "seed" | "toward" | "totals" | "core"> {
  readonly program: Cover;
  readonly guide: Guide;
}

type Output = Uint8Array | null;

export const messaging: Subsolver<Messaging, Output, Cover> = {
  name: "messages",
  doing: "passing messages",
  takes: isCover,
  run: inTeam(({ program, guide, ...passing }, team, tools) => {
    const scale = typicalCost(program, guide.sharp.x);
    const state = leaningsOf(guide, MARGIN * scale);
    const chosen = passMessages(program, { ...passing, state, scale, progress: progressOf(tools, ENDING) }, team);
    return chosen && repair(program, chosen);
  }),
  plan: (component) => (suitsTeam(component) ? teamPlan(component) : soloPlan(component)),
};

function stepOf(
  component: ComponentState<Cover>,
  seconds: number,
  { toward, core }: Pick<Messaging, "toward" | "core">,
): Step<Messaging, Output> | undefined {
  const { program, guide } = component;
  const members = core?.counts.length ?? 1;
  const totals = roomForTotals(program.columnCount, members);
  return (
    guide && {
      input: { program, guide, toward, core, totals, seed: component.random.seed() },
      seconds,
      members,
      learn: (chosen) => chosen && component.admit("messages", chosen),
    }
  );
}

function soloPlan(component: ComponentState<Cover>): Plan<Messaging, Output> {
  const { program, incumbent, random } = component;
  return {
    share() {
      if (!component.guide || program.columnCount < LEAST_COLUMNS) return 0;
      const favour = component.favourOf("messages");
      return favour >= 1 ? favour : BEHIND * favour;
    },
    next: ({ length }) =>
      stepOf(component, length(PASSES, GROWTH), {
        toward: random.fraction() < LEANING_CHANCE ? incumbent.chosen : undefined,
      }),
  };
}

function teamPlan(component: ComponentState<Cover>): Plan<Messaging, Output> {
  const { host, pass } = component;
  const { workers } = host;
  const othersShare = component.tangled ? OTHERS_SHARE.tangled : OTHERS_SHARE.usual;
  const solo = soloPlan(component);
  const spending = component.spendingOf("messages");
  /** When the team next meets, and how long its last run was. */
  let meeting = Infinity;
  let last = 0;
  let core: CoreRoom | undefined;
  const leads = (): boolean => component.favourOf("messages") >= 1 && spending.crashes === 0;
  /** The shortest run, of those that lead up to one of `seconds`, that is worth having after the last. */
  const runWithin = (seconds: number): number =>
    seconds > TEAM_GROWTH ** 2 * last ? runWithin(seconds / TEAM_GROWTH) : seconds;
  const lengthOf = ({ share }: Outlook): number => {
    const seconds = share * host.secondsLeft;
    return last > 0 ? runWithin(seconds) : Math.min((FIRST_PASSES * pass) / workers.teamSize, FIRST_SHARE * seconds);
  };
  return {
    meeting: () => (leads() ? meeting : Infinity),
    share(outlook) {
      if (!leads()) return solo.share(outlook);
      if (component.isDue(meeting) && lengthOf(outlook) <= last) meeting = Infinity;
      return component.guide && (last === 0 || component.isDue(meeting)) ? Infinity : 0;
    },
    next(outlook) {
      if (!leads()) return solo.next(outlook);
      const seconds = lengthOf(outlook);
      if (core?.counts.length !== workers.teamSize)
        core = workers.teamSize > 1 ? roomForCore(component.program, workers.teamSize) : undefined;
      const step = stepOf(component, seconds, { core });
      const learn = (chosen: Output | undefined, taken: number): void => {
        step?.learn(chosen, taken);
        last = seconds;
        const next = runWithin((outlook.share * host.secondsLeft) / (1 + othersShare));
        const pause = othersShare * next;
        meeting = next <= last ? Infinity : workers.time + (pause > OTHERS_PASSES * pass ? pause : 0);
      };
      return step && { ...step, learn };
    },
  };
}
