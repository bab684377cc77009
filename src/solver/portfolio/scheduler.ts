/**
 * Keeps the threads busy. It gathers each component's situation, has `policy.ts` decide, starts that step, and keeps
 * the statistics. It reads no clock but the worker pool's, so it serves a limit on time and on work alike.
 */
import { entryCount } from "../../model/program.js";
import { disband, seatsFor } from "../teams/team.js";
import { isLarge } from "../tree/node-lp.js";
import type { Task } from "../workers/pool.js";
import type { ComponentState, Ledger } from "./component.js";
import type { Host, News } from "./host.js";
import { decide } from "./policy.js";
import { fitsIn, horizonOf, regimeOf, weightOf, type Situation } from "./situation.js";
import { afterStep } from "./statistics.js";
import type { Plan, Step, Subsolver } from "./subsolver.js";
import { isDue, meetingTime } from "./team-policy.js";
import { TUNING } from "./tuning.js";

/** A step may run over by these seconds, passes and share of its length, before its worker is ended. */
const OVERTIME = { seconds: 1, passes: 2, share: 0.3 };
/** No step starts with less time than this. */
const LEAST_SECONDS = 0.002;

/** Works on the components until they are closed or the run stops. */
export async function workOn(
  components: readonly ComponentState[],
  subsolvers: readonly Subsolver[],
  host: Host,
): Promise<void> {
  const scheduler = new Scheduler(components, subsolvers);
  const { workers } = host;
  for (;;) {
    while (!host.stoppedBy && workers.idleCount > 0 && host.secondsLeft > LEAST_SECONDS) {
      const tasks = scheduler.nextTasks();
      if (tasks.length === 0) break;
      for (const task of tasks) workers.start(task);
    }
    if (!workers.isBusy) break;
    await workers.next();
  }
  if (scheduler.lacksTime) host.runOut();
}

/** A subsolver at work on a component. */
interface Hand {
  readonly subsolver: Subsolver;
  readonly plan: Plan;
  readonly ledger: Ledger;
}

class Scheduler {
  /** Whether a component is left open because no step fits in the time that remains. */
  lacksTime = false;
  /** The tasks of the last team. One member may end before its leader, and must not start a step without that one's news. */
  private team: { readonly ledger: Ledger; readonly tasks: readonly Task[] } | undefined;
  private readonly hands: ReadonlyMap<ComponentState, readonly Hand[]>;

  constructor(components: readonly ComponentState[], subsolvers: readonly Subsolver[]) {
    const handsFor = (component: ComponentState): Hand[] =>
      subsolvers
        .filter((subsolver) => component.uses(subsolver.name) && subsolver.takes(component.program))
        .map((subsolver) => ({ subsolver, plan: subsolver.plan(component), ledger: component.ledgerOf(subsolver) }));
    this.hands = new Map(components.map((component) => [component, handsFor(component)]));
  }

  /** One task, or a team's. None if every component is closed, or waits for a step that is running. */
  nextTasks(): Task[] {
    if (this.team?.tasks.some((task) => this.team?.ledger.running.has(task))) return [];
    const open = [...this.hands.keys()].filter((component) => component.incumbent.gap > 0);
    const total = open.reduce((sum, { incumbent }) => sum + weightOf(incumbent.gap), 0);
    const situationOf = (component: ComponentState): Situation =>
      this.situationOf(component, weightOf(component.incumbent.gap) / total);
    let meeting = Infinity;
    const ranked = open.map((component) => {
      const { incumbent, guide, isBusy, totalSpent, pass } = component;
      // Only a vast component has a team, and thousands of small ones should not each be looked at.
      const situation = entryCount(component.program) >= TUNING.vast.entries ? situationOf(component) : undefined;
      const own = situation ? meetingTime(situation) : Infinity;
      const due = situation !== undefined && isDue(situation, own);
      if (!due) meeting = Math.min(meeting, own);
      return {
        component,
        situation,
        rank: due ? 2 : guide || isBusy ? 0 : 1,
        lag: weightOf(incumbent.gap) / (totalSpent + pass),
      };
    });
    for (const { component, situation = situationOf(component) } of ranked.sort(
      (one, other) => other.rank - one.rank || other.lag - one.lag,
    )) {
      const { workers, secondsLeft } = component.host;
      const room = Math.min(secondsLeft, meeting - workers.time);
      if (!fitsIn(situation, room)) {
        this.lacksTime = room === secondsLeft;
        continue;
      }
      const order = decide(situation, room);
      if (!order) continue;
      const members = order.inTeam ? workers.teamSize : 1;
      if (members > workers.idleCount) return [];
      const hand = (this.hands.get(component) as Hand[])[order.entrant];
      const step = hand.plan.next({ ...order, members, regime: situation.regime });
      if (!step) continue;
      const tasks = tasksOf(component, hand, step, Math.min((step.overrun ?? 1) * order.seconds, room), members);
      if (members > 1) this.team = { ledger: hand.ledger, tasks };
      return tasks;
    }
    return [];
  }

  private situationOf(component: ComponentState, portion: number): Situation {
    const { program, host, pass, tangled, spentAtLastGain } = component;
    const { workers, secondsLeft, patience } = host;
    const hands = this.hands.get(component) as Hand[];
    const threads = workers.size;
    const columns = program.columnCount;
    const shape = { entries: entryCount(program), columns, isLarge: isLarge(program), tangled };
    const entrants = hands.map(({ subsolver: { role, passes, teams = false, isReserve, isSerial }, plan, ledger }) => ({
      ...{ role, passes, teams, isReserve, isSerial, ready: plan.isReady() },
      running: ledger.running.size,
      statistics: ledger.statistics,
    }));
    return {
      regime: regimeOf(shape, horizonOf({ secondsLeft, threads, portion }) / pass, component.sets),
      stage: component.stage,
      hasExcuses: program.excuses !== undefined,
      hasBudget: program.budget !== undefined,
      time: workers.time,
      prospect: hands.map(({ plan, ledger }) => plan.prospect?.(ledger.statistics.spent)).find(Boolean),
      ...{ columns, pass, threads, secondsLeft, patience, portion, spentAtLastGain, entrants },
    };
  }
}

/** A task for each member. Half of its time is booked at once, so that other threads plan around it. */
function tasksOf(
  component: ComponentState,
  { subsolver: { name, doing, role }, ledger }: Hand,
  step: Step<unknown, unknown>,
  seconds: number,
  members: number,
): Task[] {
  const { incumbent, host, pass } = component;
  const booked = Math.min(seconds, component.totalSpent + pass) / 2;
  const seats = members > 1 ? seatsFor(members) : [undefined];
  const book = (spent: number, crashes = 0): void => {
    const { statistics } = ledger;
    ledger.statistics = { ...statistics, spent: statistics.spent + spent, crashes: statistics.crashes + crashes };
  };
  let gained = false;
  /** Replies are heard one at a time, so a narrower gap belongs to the step that is being heard. */
  const hearing = <T>(hear: () => T): T => {
    const { gap } = incumbent;
    const heard = hear();
    gained ||= incumbent.gap < gap;
    return heard;
  };
  return seats.map((seat) => {
    const task: Task = {
      name,
      doing,
      input: seat ? { ...(step.input as object), seat } : step.input,
      seconds,
      overtime: OVERTIME.seconds + OVERTIME.passes * pass + OVERTIME.share * seconds,
      onNews: (news: News) => void hearing(() => component.hear(news)),
      onEnd({ output, seconds: taken, crashed }) {
        ledger.running.delete(task);
        book(taken - booked, Number(crashed));
        if (seat && output === undefined) disband(seat);
        if (seat && seat.rank > 0) return;
        const found = hearing(() => step.learn(output, taken));
        // A team plans by the length that it was given, as a run may end early.
        const length = role === "search" ? seconds : taken;
        ledger.statistics = afterStep(ledger.statistics, {
          ...found,
          gained,
          seconds: length,
          ended: host.workers.time,
        });
      },
    };
    book(booked);
    ledger.running.add(task);
    return task;
  });
}
