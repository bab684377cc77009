/**
 * What a free thread does next. Components get time by their gaps. Within one, the kind of step that lags most behind
 * its share goes next. The planner reads no clock but the crew's, so it serves a limit on time and on work alike.
 */
import type { Task } from "../threads/crew.js";
import type { Block, News } from "./block.js";
import { KINDS } from "./kinds.js";
import type { Outlook, Plan, Step } from "./step.js";

/** Tuned on the paper's networks, as is the rest. A component's weight is its gap to this power. */
const GAP_POWER = 0.75;
/** Even the slightest component plans as if it had this share of the time. */
const LEAST_SHARE = 0.05;
/** With less time than this many passes, there is room for only one good search. Small programs are never hurried. */
const HURRY_PASSES = 16;
const HURRY_PASS = 0.3;
/** A step that would take this share of the time left takes it all. */
const LAST_STEP_SHARE = 0.6;
/** One crash of its worker may be chance. Each further one leaves a kind this much of its share. */
const SHARE_AFTER_CRASH = 1e-3;
/** A step may run over by these seconds, passes and share of its length, before its worker is ended. */
const OVERTIME = { seconds: 1, passes: 2, share: 0.3 };

export class Planner {
  private readonly plans: ReadonlyMap<Block, ReadonlyMap<string, Plan>>;

  constructor(blocks: readonly Block[]) {
    const plansFor = (block: Block): Map<string, Plan> =>
      new Map(KINDS.filter(({ name }) => block.uses(name)).map((kind) => [kind.name, kind.plan(block)]));
    this.plans = new Map(blocks.map((block) => [block, plansFor(block)]));
  }

  /** `undefined` if every component is closed, or waits for a step that is running. */
  nextTask(): Task | undefined {
    const open = [...this.plans.keys()].filter((block) => block.isOpen);
    const total = open.reduce((sum, block) => sum + weightOf(block), 0);
    const ranked = open.map((block) => ({ block, urgency: urgencyOf(block) }));
    for (const { block } of ranked.sort((one, other) => other.urgency - one.urgency || 0)) {
      const outlook = outlookOf(block, weightOf(block) / total);
      let best: { name: string; plan: Plan; lag: number } | undefined;
      for (const [name, plan] of this.plans.get(block) ?? []) {
        plan.review?.();
        const { spent, crashes } = block.account(name);
        const lag = (plan.share(outlook) * SHARE_AFTER_CRASH ** Math.max(0, crashes - 1)) / (spent + block.pass);
        if (lag > (best?.lag ?? 0)) best = { name, plan, lag };
      }
      const step = best?.plan.next(outlook);
      if (best && step) return taskOf(block, best.name, step);
    }
    return undefined;
  }
}

function weightOf(block: Block): number {
  return block.incumbent.gap ** GAP_POWER;
}

/** A component that nothing has been done for comes first. */
function urgencyOf(block: Block): number {
  return (weightOf(block) * (block.guide || block.isBusy ? 1 : 2 ** 30)) / (block.totalSpent + block.pass);
}

function outlookOf({ host, pass, pool, totalSpent }: Block, share: number): Outlook {
  const { secondsLeft, crew } = host;
  const horizon = secondsLeft * Math.min(1, crew.size * share + LEAST_SHARE);
  const length = (passes: number, growth: number): number => {
    const seconds = Math.max(passes * pass, (growth * totalSpent) / crew.size);
    return seconds > LAST_STEP_SHARE * secondsLeft ? secondsLeft : seconds;
  };
  return { horizon, share, hurried: horizon < HURRY_PASSES * pass && pass > HURRY_PASS && pool.size < 2, length };
}

/** Half of a step's time is booked at once, so that other threads plan around it. */
function taskOf(block: Block, name: string, step: Step<unknown, unknown>): Task {
  const account = block.account(name);
  const seconds = Math.min(step.seconds, block.host.secondsLeft);
  const booked = Math.min(seconds, block.totalSpent + block.pass) / 2;
  const task: Task = {
    name,
    input: step.input,
    seconds,
    overtime: OVERTIME.seconds + OVERTIME.passes * block.pass + OVERTIME.share * seconds,
    onNews(news: News) {
      block.hear(news);
      step.onNews?.();
    },
    onEnd({ output, seconds: taken, crashed }) {
      account.running.delete(task);
      account.spent += taken - booked;
      account.count++;
      if (crashed) account.crashes++;
      step.learn(output, taken);
    },
  };
  account.spent += booked;
  account.running.add(task);
  return task;
}
