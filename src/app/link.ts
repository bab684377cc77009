/** The page's end of the line to its driver. */
import { threads } from "#platform";
import { USE_THE_COMMAND } from "../network/limits.js";
import type { FromDriver, Point, Requests, ToDriver } from "./messages.js";

/** A request that was given up, with the driver that had it. */
export class Abandoned extends Error {}

export class Link {
  onPoint: (point: Point) => void = () => {};
  private readonly script: Promise<string>;
  private readonly waiting = new Map<number, { resolve: (reply: never) => void; reject: (error: Error) => void }>();
  private thread: Promise<ReturnType<typeof threads.start>>;
  private requests = 0;

  constructor(script: Promise<string>) {
    this.script = script;
    this.thread = this.start();
  }

  ask<Name extends keyof Requests>(name: Name, ...inputs: Parameters<Requests[Name]>): ReturnType<Requests[Name]> {
    const id = ++this.requests;
    this.send({ id, name, inputs });
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject })) as ReturnType<Requests[Name]>;
  }

  stop(): void {
    this.send("stop");
  }

  /** Gives up all that the driver is doing. An idle one is left as it is. */
  abandon(cause = new Abandoned()): void {
    if (this.waiting.size === 0) return;
    void this.thread.then((thread) => thread.close());
    this.thread = this.start();
    for (const { reject } of this.waiting.values()) reject(cause);
    this.waiting.clear();
  }

  private send(message: ToDriver): void {
    void this.thread.then((thread) => thread.post(message));
  }

  private async start(): Promise<ReturnType<typeof threads.start>> {
    const hear = (message: FromDriver): void => {
      if ("point" in message) return this.onPoint(message.point);
      const request = this.waiting.get(message.id);
      this.waiting.delete(message.id);
      if (message.refusal === undefined) request?.resolve(message.reply as never);
      else request?.reject(Object.assign(new Error(message.refusal.message), message.refusal));
    };
    const fail = (cause: unknown): void =>
      this.abandon(
        new Error(`the work stopped (${String(cause)}). The file may be too large for the tab. ${USE_THE_COMMAND}`),
      );
    return threads.start(await this.script, hear, fail);
  }
}
