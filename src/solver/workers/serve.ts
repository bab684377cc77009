/** The worker's side: take an order, run it, reply. */
import { threads } from "#platform";
import { now } from "../../base/clock.js";
import { messageOf } from "../../base/errors.js";
import { resetWork, workDone } from "../../base/work.js";
import {
  CANCELLED,
  PROGRESS,
  PROGRESS_STEP,
  RUNNING,
  SENT,
  type Message,
  type Order,
  type Performer,
  type Reply,
  type Setup,
} from "./protocol.js";

const MOST_PROGRESS = 2 ** 31 - 1;

export function serve(perform: Performer): void {
  let setup: Setup;
  // An order that was dropped may still be winding up when the next comes.
  let last = Promise.resolve();
  const post = threads.listen((message: Setup | Order) => {
    if ("board" in message) setup = message;
    else last = last.then(() => carryOut(message, perform, setup, post));
  });
}

export async function carryOut(
  order: Order,
  perform: Performer,
  { board, data }: Setup,
  post: (reply: Reply) => void,
): Promise<void> {
  const { id, deadline, work } = order;
  const begun = now();
  resetWork();
  Atomics.store(board, PROGRESS, 0);
  Atomics.store(board, SENT, 0);
  Atomics.store(board, RUNNING, id);
  const send = (message: Message): void => {
    Atomics.add(board, SENT, 1);
    post({ ...message, id, work: workDone() });
  };
  const used = (): number => {
    const time = now();
    const done = workDone();
    Atomics.store(board, PROGRESS, Math.min(MOST_PROGRESS, done / PROGRESS_STEP));
    if (time >= deadline || Atomics.load(board, CANCELLED) >= id) return 1;
    return work === undefined ? (time - begun) / (deadline - begun) : done / work;
  };
  const context = { used, report: (news: unknown) => send({ news }), warn: (warning: string) => send({ warning }) };
  try {
    send({ output: await perform(order.name, order.input, context, data) });
  } catch (error) {
    send({ failure: messageOf(error) });
  }
}
