/**
 * What a free thread does next. Components get time by their gaps. Within one, the kind of step that lags most behind
 * its share goes next. The planner reads no clock but the crew's, so it serves a limit on time and on work alike.
 */
import { disband, seatsFor } from "../teams/team.js";
import type { Task } from "../workers/pool.js";
import type { Books, Host, News } from "./books.js";
import type { Kind, Outlook, Plan, Step } from "./subsolver.js";

/** Tuned on the paper's networks, as is the rest. A component's weight is its gap to this power. */
const GAP_POWER = 0.75;
/** Even the slightest component plans as if it had this share of the time. */
const LEAST_SHARE = 0.05;
/** With less time than this many passes, there is room for only one good search. Small programs are never hurried. */
const HURRY_PASSES = 16;
const HURRY_PASS = 0.3;
const HURRY_COLUMNS = 10_000;
/** On such a program, a step needs this share of a pass just to set up. */
const SETTING_UP = 0.25;
/** A step that would take this share of the time left takes it all. */
const LAST_STEP_SHARE = 0.6;
/** One crash of its worker may be chance. Each further one leaves a kind this much of its share. */
const SHARE_AFTER_CRASH = 1e-3;
/** A step may run over by these seconds, passes and share of its length, before its worker is ended. */
const OVERTIME = { seconds: 1, passes: 2, share: 0.3 };

/** No step starts with less time than this. */
const LEAST_SECONDS = 0.002;

/** Keeps every thread busy on the blocks, until they are closed or the run stops. */
export async function workOn<B extends Books>(
  blocks: readonly B[],
  kinds: readonly Kind<unknown, unknown, B>[],
  host: Host,
): Promise<void> {
  const planner = new Planner(blocks, kinds);
  const { crew } = host;
  for (;;) {
    while (!host.stoppedBy && crew.idleCount > 0 && host.secondsLeft > LEAST_SECONDS) {
      const tasks = planner.nextTasks();
      if (tasks.length === 0) break;
      for (const task of tasks) crew.start(task);
    }
    if (!crew.isBusy) break;
    await crew.next();
  }
  if (planner.lacksTime) host.runOut();
}

type Named = Pick<Kind, "name" | "doing">;

class Planner<B extends Books> {
  /** Whether a component is left open because no step fits in the time that remains. */
  lacksTime = false;
  private readonly plans: ReadonlyMap<Books, ReadonlyMap<Named, Plan>>;

  constructor(blocks: readonly B[], kinds: readonly Kind<unknown, unknown, B>[]) {
    const plansFor = (block: B): Map<Named, Plan> =>
      new Map(kinds.filter(({ name }) => block.uses(name)).map((kind) => [kind, kind.plan(block)]));
    this.plans = new Map(blocks.map((block) => [block, plansFor(block)]));
  }

  /** One task, or a team's. None if every component is closed, or waits for a step that is running. */
  nextTasks(): Task[] {
    const open = [...this.plans.keys()].filter((block) => block.isOpen);
    const total = open.reduce((sum, block) => sum + weightOf(block), 0);
    const ranked = open.map((block) => {
      const meeting = this.meetingOf(block);
      const due = block.isDue(meeting);
      return { block, meeting: due ? Infinity : meeting, urgency: due ? Infinity : urgencyOf(block) };
    });
    const meeting = ranked.reduce((first, { meeting: next }) => Math.min(first, next), Infinity);
    for (const { block } of ranked.sort((one, other) => other.urgency - one.urgency || 0)) {
      const { crew, secondsLeft } = block.host;
      const room = Math.min(secondsLeft, meeting - crew.time);
      if (suitsHurry(block) && room < SETTING_UP * block.pass) {
        this.lacksTime = room === secondsLeft;
        continue;
      }
      const outlook = outlookOf(block, weightOf(block) / total, room);
      const [kind, plan] = this.mostBehind(block, outlook) ?? [];
      const step = plan?.next(outlook);
      if (!kind || !step) continue;
      const { members = 1 } = step;
      return members > crew.idleCount ? [] : tasksOf(block, kind, step, Math.min(step.seconds, room));
    }
    return [];
  }

  private meetingOf(block: Books): number {
    let first = Infinity;
    for (const plan of this.plans.get(block)?.values() ?? []) first = Math.min(first, plan.meeting?.() ?? Infinity);
    return first;
  }

  private mostBehind(block: Books, outlook: Outlook): [Named, Plan] | undefined {
    let best: { entry: [Named, Plan]; lag: number } | undefined;
    for (const entry of this.plans.get(block) ?? []) {
      const [{ name }, plan] = entry;
      plan.review?.();
      const { spent, crashes } = block.account(name);
      const lag = (plan.share(outlook) * SHARE_AFTER_CRASH ** Math.max(0, crashes - 1)) / (spent + block.pass);
      if (lag > (best?.lag ?? 0)) best = { entry, lag };
    }
    return best?.entry;
  }
}

function suitsHurry({ pass, columnCount }: Books): boolean {
  return pass > HURRY_PASS && columnCount > HURRY_COLUMNS;
}

function weightOf(block: Books): number {
  return block.incumbent.gap ** GAP_POWER;
}

/** A component that nothing has been done for comes first. */
function urgencyOf(block: Books): number {
  return (weightOf(block) * (block.isStarted || block.isBusy ? 1 : 2 ** 30)) / (block.totalSpent + block.pass);
}

/** `room` is the time until the run ends, or all threads are wanted. */
function outlookOf(block: Books, share: number, room: number): Outlook {
  const { host, pass, searches, totalSpent } = block;
  const { secondsLeft, crew } = host;
  const ofThread = Math.min(1, crew.size * share + LEAST_SHARE);
  const length = (passes: number, growth: number): number => {
    const seconds = Math.max(passes * pass, (growth * totalSpent) / crew.size);
    return seconds > LAST_STEP_SHARE * room ? room : seconds;
  };
  const hurried = secondsLeft * ofThread < HURRY_PASSES * pass && suitsHurry(block) && searches < 2;
  return { horizon: Math.min(room, secondsLeft * ofThread), share, hurried, length };
}

/** A task for each member. Half of its time is booked at once, so that other threads plan around it. */
function tasksOf(block: Books, { name, doing }: Named, step: Step<unknown, unknown>, seconds: number): Task[] {
  const account = block.account(name);
  const booked = Math.min(seconds, block.totalSpent + block.pass) / 2;
  const seats = (step.members ?? 1) > 1 ? seatsFor(step.members ?? 1, !block.host.crew.isCounted) : [undefined];
  return seats.map((seat) => {
    const task: Task = {
      name,
      doing,
      input: seat ? { ...(step.input as object), seat } : step.input,
      seconds,
      overtime: OVERTIME.seconds + OVERTIME.passes * block.pass + OVERTIME.share * seconds,
      onNews(news: News) {
        block.hear(news);
        step.onNews?.(news);
      },
      onEnd({ output, seconds: taken, crashed }) {
        account.running.delete(task);
        account.spent += taken - booked;
        if (crashed) account.crashes++;
        if (seat && output === undefined) disband(seat);
        if (seat && seat.rank > 0) return;
        account.count++;
        step.learn(output, taken);
      },
    };
    account.spent += booked;
    account.running.add(task);
    return task;
  });
}
