/**
 * What the page shows, and what the user can do. A moment is the inputs and the last plan, and every step makes a new
 * one, so each can be undone. A plan carries its question, and is current only while that is the one on the screen.
 * Nothing here needs a browser, and nothing is stored anywhere.
 */
import { InputError, refusalOf, type Choice, type Refusal } from "../base/errors.js";
import { counted } from "../base/words.js";
import { USE_THE_COMMAND } from "../network/limits.js";
import { Derived } from "./derived.js";
import { NO_INPUTS, withAliases, withChoice, withFiles, withPeople, type Inputs, type Slot } from "./inputs.js";
import { Abandoned, type Link } from "./link.js";
import type { Download, Finding, Limits, Plan, Point, Read, View } from "./messages.js";
import { eligibilityOf, keyOf, questionOf, ruleKeyOf, sourceOf, type Question } from "./question.js";
import { allowing, excluding, type Revision } from "./replacing.js";

/** A larger file would have more edges than a tab holds, or take as much room itself. */
const MOST_FILE_BYTES = 250e6;
/** Before there is a set, the driver cannot hear that it should stop. After this long it is ended. */
const STOP_MILLISECONDS = 500;

interface Moment {
  readonly inputs: Inputs;
  readonly plan?: Plan;
}

/** Something that the driver is doing at the user's wish. Only one runs at a time. */
export interface Work {
  readonly kind: "solve" | "certificate" | "explain" | "answer" | "download";
  readonly hasBudget: boolean;
  readonly points: Point[];
}

/** The outcome of the last step, unless that speaks for itself. Only a fault has choices. */
export interface Notice extends Refusal {
  readonly isFault: boolean;
}

export type Driver = Pick<Link, "ask" | "stop" | "abandon" | "onPoint">;

export class Session {
  work: Work | undefined;
  notice: Notice | undefined;
  readonly read: Derived<Read>;
  /** How many can be chosen. */
  readonly count: Derived<string>;
  readonly view: Derived<View>;
  private now: Moment = { inputs: NO_INPUTS };
  private readonly past: Moment[] = [];
  /** The field that the last step typed in. Further typing there belongs to the same step. */
  private typing: string | undefined;
  private found: { readonly plan: Plan; readonly finding: Finding } | undefined;
  private readonly driver: Driver;
  private readonly onChange: () => void;
  private readonly onFile: (name: string, content: Blob) => void;

  constructor(driver: Driver, onChange: () => void, onFile: (name: string, content: Blob) => void) {
    [this.driver, this.onChange, this.onFile] = [driver, onChange, onFile];
    this.read = new Derived(this.changed);
    this.count = new Derived(this.changed);
    this.view = new Derived(this.changed);
    driver.onPoint = (point) => {
      this.work?.points.push(point);
      onChange();
    };
  }

  get inputs(): Inputs {
    return this.now.inputs;
  }

  get question(): Question {
    return questionOf(this.inputs);
  }

  /** The last plan, even if it is out of date. */
  get plan(): Plan | undefined {
    return this.now.plan;
  }

  /** The same, only if it answers the question on the screen. */
  get current(): Plan | undefined {
    const { plan } = this;
    return plan && keyOf(plan.asked) === keyOf(this.question.asked) ? plan : undefined;
  }

  /** The last answer about the current plan. */
  get finding(): Finding | undefined {
    return this.found?.plan === this.current ? this.found?.finding : undefined;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  /** Any change to what the user has said. `field` names a field that is being typed in. */
  change(inputs: Inputs, field?: string): void {
    const [before, after] = [this.inputs, inputs].map(({ people }) => people.exclusions.length);
    const isOtherFiles = inputs.files !== this.inputs.files;
    const dropped = before > 0 && after === 0 && inputs.reading !== this.inputs.reading;
    this.step({ inputs, plan: isOtherFiles ? undefined : this.plan }, field);
    if (dropped)
      this.say(
        `These may be other people, so the ${counted(before, "exclusion was", "exclusions were")} dropped. Undo brings everything back.`,
      );
  }

  undo(): void {
    const moment = this.past.pop();
    if (!moment) return;
    this.giveUp();
    [this.now, this.typing, this.notice] = [moment, undefined, undefined];
    this.changed();
  }

  /** Goes back to the last moment at which the plan was current. */
  restoreQuestion(): void {
    const { plan } = this;
    const moment = this.past.findLast(({ inputs }) => keyOf(questionOf(inputs).asked) === keyOf(plan?.asked));
    if (moment) this.step({ inputs: moment.inputs, plan });
  }

  /** Each file is copied now, so that nothing that happens to it on the disk can change or break a plan. */
  async open(given: Inputs["files"], then = (inputs: Inputs): Inputs => inputs): Promise<void> {
    try {
      const files: Partial<Record<Slot, File>> = {};
      for (const [slot, file] of Object.entries(given)) files[slot as Slot] = file && (await copyOf(file));
      this.change(then(withFiles(this.inputs, files)));
    } catch (error) {
      this.fail(error);
    }
  }

  async loadAliases(file: File): Promise<void> {
    await this.doing("answer", async () => {
      const aliases = await this.driver.ask("aliases", await copyOf(file));
      return () => this.change(withAliases(this.inputs, aliases));
    });
  }

  /** Answers a question. If that came from Solve, it solves. */
  choose(choice: Choice, refusal: Refusal): void {
    const isFromSolve = refusal === this.notice;
    this.change(withChoice(this.inputs, choice, refusal, this.read.value?.criteria ?? []));
    if (isFromSolve) void this.solve();
  }

  async solve(): Promise<void> {
    const { asked, limits, faults } = this.question;
    if (!asked || faults.size > 0) return;
    await this.doing("solve", async () => {
      const plan = await this.driver.ask("solve", asked, limits);
      // The reply has copies of the files, and a plan knows its own by which they are.
      return () => this.step({ inputs: this.inputs, plan: { ...plan, asked } });
    });
  }

  /** Lets those who were kept change too. */
  async solveAfresh(): Promise<void> {
    const exclusions = this.inputs.people.exclusions.map(({ label }) => ({ label }));
    await this.revise({ exclusions, kept: [[]] });
  }

  async exclude(label: string): Promise<void> {
    const { current } = this;
    if (current) await this.revise(excluding(label, this.inputs.people.exclusions, current.result.vertices), label);
  }

  async allow(label: string): Promise<void> {
    const { current, inputs } = this;
    const revision = allowing(label, inputs.people.exclusions, current?.result.vertices ?? []);
    if (current && inputs.people.kept?.question === ruleKeyOf(current.asked)) await this.revise(revision);
    else if (!this.work) this.change(withPeople(inputs, { exclusions: revision.exclusions, kept: undefined }));
  }

  explain(): Promise<void> {
    return this.aboutPlan("explain", async (plan, limits) => {
      const { result } = await this.driver.ask("explain", plan, limits);
      return () => this.step({ inputs: this.inputs, plan: { ...plan, result } });
    });
  }

  why(label: string): Promise<void> {
    return this.finds((plan, limits) => this.driver.ask("why", plan, limits, label.trim()));
  }

  compare(list?: File): Promise<void> {
    return this.finds(async (plan, limits) => this.driver.ask("compare", plan, limits, list && (await copyOf(list))));
  }

  save(name: Download): Promise<void> {
    return this.aboutPlan("download", async (plan) => {
      const bytes = await this.driver.ask("download", plan, this.inputs.people.show, name);
      return () => this.current === plan && this.onFile(name, new Blob([bytes as BlobPart]));
    });
  }

  certify(): Promise<void> {
    return this.aboutPlan("certificate", async (plan, limits) => {
      const { bytes, says, better } = await this.driver.ask("certificate", plan, limits);
      return () => {
        if (this.current !== plan) return;
        this.onFile("certificate.vipr.gz", new Blob([bytes as BlobPart]));
        if (better) this.step({ inputs: this.inputs, plan: { ...better, asked: plan.asked } });
        this.say(
          better
            ? `The search found a better plan, which is now shown, so download the other files again. ${says}`
            : says,
        );
      };
    });
  }

  stop(): void {
    const { work } = this;
    this.driver.stop();
    setTimeout(() => {
      if (!work || this.work !== work || work.points.length > 0) return;
      this.giveUp();
      this.say("Stopped before there was anything new.");
    }, STOP_MILLISECONDS);
  }

  /** Solves the current plan's question with other exclusions. Nothing changes unless that gives a plan. */
  private async revise({ exclusions, kept: tries }: Revision, excluded?: string): Promise<void> {
    await this.aboutPlan("solve", async (before, limits) => {
      const question = ruleKeyOf(before.asked);
      const { inputs } = this;
      const attempt = async ([labels, ...others]: Revision["kept"]): Promise<[Plan, readonly string[]]> => {
        const asked = questionOf(withPeople(inputs, { exclusions, kept: { labels, question } })).asked as Plan["asked"];
        try {
          return [{ ...(await this.driver.ask("solve", asked, limits)), asked }, labels];
        } catch (error) {
          if (others.length === 0 || error instanceof Abandoned) throw error;
          return attempt(others);
        }
      };
      const [plan, labels] = await attempt(tries);
      const joined = plan.result.vertices.filter((label) => !before.result.vertices.includes(label));
      const noted = exclusions.map((each) => (each.label === excluded ? { ...each, joined } : each));
      const kept = tries[0].length > 0 || excluded !== undefined ? { labels, question } : undefined;
      return () => this.step({ inputs: withPeople(this.inputs, { exclusions: noted, kept }), plan });
    });
  }

  private finds(find: (plan: Plan, limits: Limits) => Promise<Finding>): Promise<void> {
    return this.aboutPlan("answer", async (plan, limits) => {
      const finding = await find(plan, limits);
      return () => (this.found = { plan, finding });
    });
  }

  /** Nothing is done with a plan that is out of date. A limit that is mistyped counts as the plan's own. */
  private async aboutPlan(
    kind: Work["kind"],
    task: (plan: Plan, limits: Limits) => Promise<() => unknown>,
  ): Promise<void> {
    const { current, question } = this;
    if (current)
      await this.doing(kind, () => task(current, question.faults.size > 0 ? current.limits : question.limits));
  }

  /** `task` asks the driver, and gives what is then to be done. That is dropped if the work has been given up since. */
  private async doing(kind: Work["kind"], task: () => Promise<() => unknown>): Promise<void> {
    if (this.work) return;
    // A large plan takes long to draw, and a new one should not wait for that.
    if (kind === "solve" && this.current && !this.view.value) this.driver.abandon();
    const work = { kind, hasBudget: this.inputs.form.budgeted, points: [] };
    [this.work, this.notice] = [work, undefined];
    this.changed();
    const finish = await task().catch((error: unknown) => () => this.fail(error));
    if (this.work !== work) return;
    this.work = undefined;
    finish();
    this.changed();
  }

  private step(moment: Moment, field?: string): void {
    if (keyOf(sourceOf(moment.inputs)) !== keyOf(sourceOf(this.inputs))) this.giveUp();
    if (field === undefined || field !== this.typing) this.past.push(this.now);
    [this.now, this.typing, this.notice] = [moment, field, undefined];
    this.changed();
  }

  private giveUp(): void {
    this.work = undefined;
    this.driver.abandon();
  }

  private say(message: string): void {
    this.notice = { message, choices: [], isFault: false };
    this.changed();
  }

  private fail(error: unknown): void {
    if (!(error instanceof Abandoned)) this.notice = { ...refusalOf(error), isFault: true };
    this.changed();
  }

  private readonly changed = (): void => {
    const { driver, inputs, current } = this;
    const [source, eligibility, { show }] = [sourceOf(inputs), eligibilityOf(inputs), inputs.people];
    this.read.follow([keyOf(source)], source && (() => driver.ask("read", source)));
    const isCounted = eligibility?.eligible && this.read.value && !this.read.value.refusal;
    this.count.follow([keyOf(eligibility)], isCounted ? () => driver.ask("count", eligibility) : undefined);
    this.view.follow(
      [current, keyOf(show)],
      current && !this.work ? () => driver.ask("view", current, show) : undefined,
    );
    this.onChange();
  };
}

async function copyOf(file: File): Promise<File> {
  if (file.size > MOST_FILE_BYTES)
    throw new InputError(
      `${file.name} is too large for a browser's tab, which takes files of up to ${MOST_FILE_BYTES / 1e6} MB. ${USE_THE_COMMAND}`,
    );
  const bytes = await file.arrayBuffer().catch(() => {
    throw new InputError(
      `${file.name} could not be opened. It may be a folder, or have just changed or moved. Pick it again`,
    );
  });
  return new File([bytes], file.name);
}
