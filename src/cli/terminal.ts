/** Standard output, standard error with its live line, and signals. */
import { once } from "node:events";
import { WatchedInput } from "../api/inputs.js";
import { now } from "../base/clock.js";
import { grouped, headcount, percent } from "../base/words.js";
import { reachOfVerdict } from "../model/verify.js";
import type { Progress, ReachProgress } from "../solver/run/progress.js";

const REDRAW_MILLISECONDS = 100;
/** Without a terminal, a long run says where it is this often. */
const LOG_MILLISECONDS = 10_000;
const FRESH_SECONDS = 1;
const CLEAR_LINE = "\r\x1b[K";

/** About the command line. They are known before any command runs, and belong among its result's warnings. */
export const USAGE_WARNINGS: string[] = [];

/** Control characters in a user's labels must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\ufffd");
}

export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export function printJson(value: unknown): Promise<void> {
  return print(`${JSON.stringify(value)}\n`);
}

export function progressText(progress: Progress | ReachProgress): string {
  const { size, cost, gap, round } = progress;
  const standing =
    "reached" in progress
      ? `${progress.expectedReached === undefined ? "reached" : "expected"} ${headcount(reachOfVerdict(progress))}  at most ${headcount(progress.upperBound, Math.ceil)}`
      : `best ${grouped(size)}${cost === size ? "" : ` (cost ${grouped(cost)})`}  bound ${grouped(progress.lowerBound)}`;
  const ahead = round ? `  round ${Math.floor(100 * round.share)}% done, ${roughly(round.secondsLeft)} left` : "";
  if (progress.settled !== undefined) return `${standing}  ${grouped(progress.settled)} settled`;
  return `${standing}  gap ${percent(gap)}${ahead}`;
}

const UNITS = [
  ["days", 86_400],
  ["h", 3600],
  ["min", 60],
] as const;
const YEAR = 365 * 86_400;

function roughly(seconds: number): string {
  if (seconds > YEAR) return "over a year";
  const [name, size] = UNITS.find(([, length]) => seconds >= 2 * length) ?? ["s", 1];
  return `about ${Number(Math.ceil(seconds / size).toPrecision(2))} ${name}`;
}

/** One command's messages. `--quiet` leaves out progress, never warnings. */
export class Terminal {
  /** What the live line says after the time: the last news, and what is being done unless that news is fresh. */
  private news = { text: "", time: -Infinity };
  private doing = "";
  private readonly live: boolean;
  private readonly quiet: boolean;
  private timer: NodeJS.Timeout | undefined;
  private drawn = false;

  constructor(quiet = false) {
    this.live = Boolean(process.stderr.isTTY) && process.env.TERM !== "dumb";
    this.quiet = quiet;
  }

  get status(): string {
    return this.news.text;
  }

  set status(text: string) {
    this.news = { text, time: now() };
  }

  /** A network named on the command line. The time limit counts from the start of the process. */
  input(file: string): WatchedInput {
    this.doing = "reading";
    const input = new WatchedInput(
      file === "-" ? process.stdin : file,
      now() - process.uptime(),
      (doing) => void (this.doing = doing),
    );
    input.warnings.push(...USAGE_WARNINGS);
    return input;
  }

  note(text: string): void {
    process.stderr.write(`${this.drawn ? CLEAR_LINE : ""}${printable(text)}\n`);
    this.drawn = false;
  }

  readonly warn = (warning: string): void => this.note(`warning: ${warning}`);

  /** Runs `work` with the live line showing, and takes the line away afterwards. */
  async during<T>(work: Promise<T>): Promise<T> {
    const pause = this.live ? REDRAW_MILLISECONDS : LOG_MILLISECONDS;
    if (!this.quiet) this.timer = setInterval(() => this.draw(), pause).unref();
    try {
      return await work;
    } finally {
      clearInterval(this.timer);
      if (this.drawn) process.stderr.write(CLEAR_LINE);
      this.drawn = false;
    }
  }

  private draw(): void {
    const doing = now() - this.news.time < FRESH_SECONDS ? "" : this.doing;
    const line = printable(
      [`${process.uptime().toFixed(1)} s`, this.news.text, doing].filter((part) => part).join("  "),
    );
    process.stderr.write(this.live ? CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1) : `${line}\n`);
    this.drawn = this.live;
  }
}

/** Ctrl-C at a terminal also reaches npm or npx, which pass it on: two signals this close together are one. */
const SAME_SIGNAL_SECONDS = 0.5;

/**
 * The first Ctrl-C or SIGTERM aborts the signal. A second aborts the `last` job, if one has begun. Otherwise it ends
 * the process, as does one while nothing can be saved.
 */
export function interruption(
  terminal: Terminal,
  hasSomething: () => boolean,
  last?: () => AbortController | undefined,
): AbortSignal {
  const controller = new AbortController();
  let first = Infinity;
  const interrupt = (name: NodeJS.Signals): void => {
    first = Math.min(first, now());
    if (hasSomething() && now() - first < SAME_SIGNAL_SECONDS) return controller.abort();
    const job = last?.();
    if (job && !job.signal.aborted) return job.abort();
    terminal.note("mpids: interrupted before there was a result");
    process.exit(name === "SIGINT" ? 130 : 143);
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  return controller.signal;
}
