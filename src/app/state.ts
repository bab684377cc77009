/** All that the page knows, and what the user can do to it. Nothing here is stored anywhere. */
import { machine } from "#platform";
import { messageOf, type Choice } from "../base/errors.js";
import type { Direction } from "../network/graph.js";
import { USE_THE_COMMAND } from "../network/limits.js";
import { download } from "../report/page/client-table.js";
import { Abandoned, type Link } from "./link.js";
import type { Asked, Download, Point, Read, Reading, Refusal, Solved, View } from "./messages.js";

/** A larger file would have more edges than a tab holds, or take as much room itself. */
const MOST_FILE_BYTES = 250e6;
/** Before there is a set, the driver cannot hear that it should stop. After this long it is ended. */
const STOP_MILLISECONDS = 500;

/** Answers that were given about one roll do not hold for another. */
const ABOUT_THE_ROLL = [
  "peopleId",
  "peopleSheet",
  "peopleEncoding",
  "alias",
  "nearest",
  "dropUnknown",
  "assume",
  "hiddenRows",
];

/** The question, as its fields have it. */
export interface Question {
  budgeted: boolean;
  budget: string;
  threshold: string;
  direction: Direction;
  exemptChosen: boolean;
  eligible: Set<string>;
  allEligible: boolean;
  /** The roll's columns that the result and its files may show. */
  show: Set<string>;
  /** The number for each balanced column; empty for its share. */
  balance: Map<string, string>;
  attendance: string;
  seconds: string;
  threads: string;
}

export interface Outcome extends Solved {
  readonly network: File;
  readonly options: Asked;
  readonly view?: View;
}

export class State {
  network: File | undefined;
  reading: Reading = {};
  read: Read | undefined;
  readonly question: Question = {
    budgeted: false,
    budget: "15%",
    threshold: "50",
    direction: "both",
    exemptChosen: false,
    eligible: new Set(),
    allEligible: false,
    show: new Set(),
    balance: new Map(),
    attendance: "100",
    seconds: "60",
    threads: String(machine.cores()),
  };
  /** Those who were excluded with a click. */
  excluded: readonly string[] = [];
  /** While a solve runs: how it has gone so far. */
  points: Point[] | undefined;
  /** Whether that solve has a budget. */
  reaching = false;
  outcome: Outcome | undefined;
  message = "";
  /** The answers to that message, if it is a question about who can be chosen. */
  choices: readonly Choice[] = [];
  /** Whether the files are the invented school's. */
  private trying = false;
  private readonly link: Link;
  private readonly changed: () => void;

  constructor(link: Link, changed: () => void) {
    this.link = link;
    this.changed = changed;
    link.onPoint = (point) => {
      this.points?.push(point);
      changed();
    };
  }

  /** How the old file was read goes with it. Whoever was ruled out stays so, as a corrected file must not let them in. */
  setNetwork(network: File | undefined): void {
    this.leaveSchool();
    const { people, peopleId, peopleSheet, peopleEncoding } = this.reading;
    this.network = network;
    this.question.allEligible = false;
    this.reread({ people, peopleId, peopleSheet, peopleEncoding });
  }

  setPeople(people: File | undefined): void {
    this.leaveSchool();
    Object.assign(this.question, { allEligible: false, show: new Set() });
    this.reread({ ...this.reading, people, ...Object.fromEntries(ABOUT_THE_ROLL.map((key) => [key, undefined])) });
  }

  trySchool(survey: File, people: File): void {
    Object.assign(this.question, {
      budgeted: true,
      budget: "15%",
      eligible: new Set(["Consent"]),
      allEligible: false,
      balance: new Map(),
      show: new Set(["Year", "Sex"]),
    });
    [this.network, this.excluded, this.trying] = [survey, [], true];
    this.reread({ people });
  }

  reread(reading: Reading): void {
    const { network } = this;
    this.link.abandon();
    this.reading = reading;
    this.read = this.outcome = this.points = undefined;
    this.message = "";
    const refusal = this.tooLarge();
    if (refusal) this.read = { refusal: { message: refusal, choices: [] } };
    else if (network) void this.attempt(async () => void (this.read = await this.link.ask("read", network, reading)));
    this.changed();
  }

  /** `kept` must be chosen again. */
  solve(kept: readonly string[] = []): Promise<void> {
    const { network } = this;
    if (!network || this.points || this.tooLarge()) return Promise.resolve();
    const options = this.optionsFor(kept);
    this.outcome = undefined;
    return this.searching(options, async () =>
      this.show({ ...(await this.link.ask("solve", network, options)), network, options }),
    );
  }

  /** Answers the question about who can be chosen, and solves. */
  choose({ options }: Choice): void {
    const { eligible = [], allEligible = false } = options as Asked;
    Object.assign(this.question, { eligible: new Set(eligible), allEligible });
    void this.solve();
  }

  exclude(label: string): void {
    if (this.points) return;
    this.excluded = [...this.excluded, label];
    void this.solve(this.outcome?.chosen.filter((other) => other !== label));
  }

  allow(label: string): void {
    this.excluded = this.excluded.filter((other) => other !== label);
    this.changed();
  }

  stop(): void {
    const { points } = this;
    this.link.stop();
    setTimeout(() => {
      if (this.points !== points || points?.length !== 0) return;
      this.link.abandon();
      this.points = this.outcome = undefined;
      [this.message, this.choices] = ["Stopped before there was a set.", []];
      this.changed();
      const { network, reading } = this;
      if (network && !this.read)
        void this.attempt(async () => void (this.read = await this.link.ask("read", network, reading)));
    }, STOP_MILLISECONDS);
  }

  save(name: Download): Promise<void> {
    return this.attempt(async () => download(name, new Blob([(await this.link.ask("download", name)) as BlobPart])));
  }

  certify(): Promise<void> {
    const { outcome } = this;
    if (!outcome || this.points) return Promise.resolve();
    return this.searching(outcome.options, async () => {
      const { bytes, solved } = await this.link.ask("certificate");
      download("certificate.vipr.gz", new Blob([bytes as BlobPart]));
      if (!solved) return;
      this.message =
        "The search for the certificate found a better set, which is now shown. Download the other files again.";
      this.show({ ...outcome, ...solved, view: undefined });
    });
  }

  private leaveSchool(): void {
    if (!this.trying) return;
    Object.assign(this.question, { eligible: new Set(), balance: new Map(), show: new Set() });
    [this.network, this.reading, this.excluded, this.trying] = [undefined, {}, [], false];
  }

  private tooLarge(): string | undefined {
    const file = [this.network, this.reading.people].find((each) => each && each.size > MOST_FILE_BYTES);
    return (
      file &&
      `${file.name} is too large for a browser's tab, which takes files of up to ${MOST_FILE_BYTES / 1e6} MB. ${USE_THE_COMMAND}`
    );
  }

  private optionsFor(kept: readonly string[]): Asked {
    const { budgeted, budget, threshold, direction, exemptChosen, eligible, balance, attendance, seconds, threads } =
      this.question;
    return {
      ...this.reading,
      ...(budgeted && { budget, ...(Number(attendance) !== 100 && { attendance: `${attendance}%` }) }),
      ...(Number(threshold) !== 50 && { threshold: `${threshold}%` }),
      ...(direction !== "both" && { direction }),
      ...(exemptChosen && { exemptChosen }),
      eligible: [...eligible],
      ...(this.question.allEligible && eligible.size === 0 && { allEligible: true }),
      show: [...this.question.show],
      balance: Array.from(balance, ([column, count]) => (count === "" ? column : `${column}=${count}`)),
      include: kept,
      exclude: this.excluded,
      timeLimit: Number(seconds),
      ...(Number(threads) !== machine.cores() && { threads: Number(threads) }),
    };
  }

  private async searching({ budget }: Asked, search: () => Promise<void>): Promise<void> {
    const points: Point[] = [];
    [this.points, this.reaching, this.message, this.choices] = [points, budget !== undefined, "", []];
    this.changed();
    await this.attempt(search);
    if (this.points === points) this.points = undefined;
    this.changed();
  }

  /** The verdict at once, and the rest of the view when it is drawn. */
  private show(outcome: Outcome): void {
    this.outcome = outcome;
    void this.attempt(async () => {
      const view = await this.link.ask("view");
      if (this.outcome === outcome) this.outcome = { ...outcome, view };
    });
  }

  private async attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Abandoned))
        [this.message, this.choices] = [messageOf(error), (error as Partial<Refusal>).choices ?? []];
    }
    this.changed();
  }
}
