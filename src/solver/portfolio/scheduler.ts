/**
 * What a free thread does next. Components get time by their gaps. Within one, the subsolver that lags most behind its
 * share goes next. The scheduler reads no clock but the worker pool's, so it serves a limit on time and on work alike.
 */
import { entryCount } from "../../model/program.js";
import { disband, seatsFor } from "../teams/team.js";
import type { Task } from "../workers/pool.js";
import type { ComponentState } from "./component.js";
import type { Host, News } from "./host.js";
import type { Outlook, Plan, Step, Subsolver } from "./subsolver.js";

/** Tuned on the paper's networks, as is the rest. A component's weight is its gap to this power. */
const GAP_POWER = 0.75;
/** Even the slightest component plans as if it had this share of the time. */
const LEAST_SHARE = 0.05;
/**
 * With less time than this many passes, there is room for only one good search. Smaller programs are never
 * hurried: there a short turn of each search did better.
 */
const HURRY_PASSES = 16;
const HURRY_ENTRIES = 1_000_000;
const HURRY_COLUMNS = 10_000;
/** On such a program, a step needs this share of a pass just to set up. */
const SETTING_UP = 0.25;
/** A step that would take this share of the time left takes it all. */
const LAST_STEP_SHARE = 0.6;
/** One crash of its worker may be chance. Each further one leaves a subsolver this much of its share. */
const SHARE_AFTER_CRASH = 1e-3;
/** A step may run over by these seconds, passes and share of its length, before its worker is ended. */
const OVERTIME = { seconds: 1, passes: 2, share: 0.3 };

/** No step starts with less time than this. */
const LEAST_SECONDS = 0.002;

/** Keeps every thread busy on the components, until they are closed or the run stops. */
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

type Named = Pick<Subsolver, "name" | "doing">;

class Scheduler {
  /** Whether a component is left open because no step fits in the time that remains. */
  lacksTime = false;
  private readonly plans: ReadonlyMap<ComponentState, ReadonlyMap<Named, Plan>>;

  constructor(components: readonly ComponentState[], subsolvers: readonly Subsolver[]) {
    const plansFor = (component: ComponentState): Map<Named, Plan> =>
      new Map(
        subsolvers
          .filter((subsolver) => component.uses(subsolver.name) && subsolver.takes(component.program))
          .map((subsolver) => [subsolver, subsolver.plan(component)]),
      );
    this.plans = new Map(components.map((component) => [component, plansFor(component)]));
  }

  /** One task, or a team's. None if every component is closed, or waits for a step that is running. */
  nextTasks(): Task[] {
    const open = [...this.plans.keys()].filter((component) => component.incumbent.gap > 0);
    const total = open.reduce((sum, component) => sum + weightOf(component), 0);
    const ranked = open.map((component) => {
      const meeting = this.meetingOf(component);
      const due = component.isDue(meeting);
      return { component, meeting: due ? Infinity : meeting, urgency: due ? Infinity : urgencyOf(component) };
    });
    const meeting = ranked.reduce((first, { meeting: next }) => Math.min(first, next), Infinity);
    for (const { component } of ranked.sort((one, other) => other.urgency - one.urgency || 0)) {
      const { workers, secondsLeft } = component.host;
      const room = Math.min(secondsLeft, meeting - workers.time);
      if (suitsHurry(component) && room < SETTING_UP * component.pass) {
        this.lacksTime = room === secondsLeft;
        continue;
      }
      const outlook = outlookOf(component, weightOf(component) / total, room);
      const [subsolver, plan] = this.mostBehind(component, outlook) ?? [];
      const step = plan?.next(outlook);
      if (!subsolver || !step) continue;
      const { members = 1 } = step;
      return members > workers.idleCount ? [] : tasksOf(component, subsolver, step, Math.min(step.seconds, room));
    }
    return [];
  }

  private meetingOf(component: ComponentState): number {
    let first = Infinity;
    for (const plan of this.plans.get(component)?.values() ?? []) first = Math.min(first, plan.meeting?.() ?? Infinity);
    return first;
  }

  private mostBehind(component: ComponentState, outlook: Outlook): [Named, Plan] | undefined {
    let best: { entry: [Named, Plan]; lag: number } | undefined;
    for (const entry of this.plans.get(component) ?? []) {
      const [{ name }, plan] = entry;
      plan.review?.();
      const { spent, crashes } = component.spendingOf(name);
      const lag = (plan.share(outlook) * SHARE_AFTER_CRASH ** Math.max(0, crashes - 1)) / (spent + component.pass);
      if (lag > (best?.lag ?? 0)) best = { entry, lag };
    }
    return best?.entry;
  }
}

function suitsHurry({ program }: ComponentState): boolean {
  return entryCount(program) > HURRY_ENTRIES && program.columnCount > HURRY_COLUMNS;
}

function weightOf(component: ComponentState): number {
  return component.incumbent.gap ** GAP_POWER;
}

/** A component that nothing has been done for comes first. */
function urgencyOf(component: ComponentState): number {
  return (
    (weightOf(component) * (component.guide || component.isBusy ? 1 : 2 ** 30)) /
    (component.totalSpent + component.pass)
  );
}

/** `room` is the time until the run ends, or all threads are wanted. */
function outlookOf(component: ComponentState, share: number, room: number): Outlook {
  const { host, pass, pool, totalSpent } = component;
  const { secondsLeft, workers } = host;
  const ofThread = Math.min(1, workers.size * share + LEAST_SHARE);
  const length = (passes: number, growth: number): number => {
    const seconds = Math.max(passes * pass, (growth * totalSpent) / workers.size);
    return seconds > LAST_STEP_SHARE * room ? room : seconds;
  };
  const hurried = secondsLeft * ofThread < HURRY_PASSES * pass && suitsHurry(component) && pool.size < 2;
  return { horizon: Math.min(room, secondsLeft * ofThread), share, hurried, length };
}

/** A task for each member. Half of its time is booked at once, so that other threads plan around it. */
function tasksOf(
  component: ComponentState,
  { name, doing }: Named,
  step: Step<unknown, unknown>,
  seconds: number,
): Task[] {
  const spending = component.spendingOf(name);
  const booked = Math.min(seconds, component.totalSpent + component.pass) / 2;
  const seats = (step.members ?? 1) > 1 ? seatsFor(step.members ?? 1, !component.host.workers.isCounted) : [undefined];
  return seats.map((seat) => {
    const task: Task = {
      name,
      doing,
      input: seat ? { ...(step.input as object), seat } : step.input,
      seconds,
      overtime: OVERTIME.seconds + OVERTIME.passes * component.pass + OVERTIME.share * seconds,
      onNews: (news: News) => void component.hear(news),
      onEnd({ output, seconds: taken, crashed }) {
        spending.running.delete(task);
        spending.spent += taken - booked;
        if (crashed) spending.crashes++;
        if (seat && output === undefined) disband(seat);
        if (seat && seat.rank > 0) return;
        spending.count++;
        step.learn(output, taken);
      },
    };
    spending.spent += booked;
    spending.running.add(task);
    return task;
  });
}
