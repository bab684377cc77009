/** From what the user has said to a question for the library, or to what is wrong with each field. */
import { machine } from "#platform";
import { OPTIONS } from "../base/options.js";
import { fractionText, parseBudget, parseShare } from "../model/problem.js";
import type { Condition, Inputs } from "./inputs.js";
import type { Asked, Limits, Source } from "./messages.js";

/** By a field's name, or by `balance COLUMN` or `values COLUMN`. */
export type Faults = ReadonlyMap<string, string>;

export interface Question {
  /** Absent without a network, or while one of its fields is at fault. */
  readonly asked?: Asked;
  readonly limits: Limits;
  readonly faults: Faults;
}

const MOST_THREADS = 256;
const fileNumbers = new WeakMap<File, number>();
let filesSeen = 0;

/** Equal for two values that mean the same. A file counts by which one it is. */
export function keyOf(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => {
    if (part instanceof File) return fileNumbers.get(part) ?? fileNumbers.set(part, ++filesSeen).get(part);
    const isRecord = typeof part === "object" && part !== null && !Array.isArray(part);
    return isRecord ? Object.fromEntries(Object.entries(part).sort(([one], [other]) => (one < other ? -1 : 1))) : part;
  });
}

/** The key of a question without its kept and its excluded. */
export function ruleKeyOf(asked: Asked): string {
  return keyOf({ ...asked, include: undefined, exclude: undefined });
}

export function sourceOf({ files: { network, people }, reading }: Inputs): Source | undefined {
  // Each file has its own encoding, where the library would give the roll the network's.
  const peopleEncoding = reading.peopleEncoding ?? (people && reading.encoding && "utf-8");
  return network && { ...reading, peopleEncoding, network, people };
}

const isListable = (values: readonly string[]): boolean =>
  values.length === 1 || !values.some((value) => value.includes(","));

/** A value with a comma in it cannot stand in a list, so then each of the others is ruled out by itself, a blank too. */
function conditionTexts({ criterion: { key, values: all }, values }: Condition): string[] {
  if (isListable(values)) return [`${key}=${values.join()}`];
  const others = [...new Set([...all.map(({ value }) => value), ""])].filter((value) => !values.includes(value));
  return others.map((value) => `${key}!=${value}`);
}

function faultIn({ criterion, values }: Condition): string | undefined {
  if (values.length === 0) return "Tick the answers of those who can be chosen.";
  // The answers that are not listed could not be ruled out.
  if (criterion.hasMore && !isListable(values))
    return "With so many different answers, one that has a comma can only be ticked alone.";
  return undefined;
}

/** Only what says who can be chosen. Absent while that is not settled. */
export function eligibilityOf(inputs: Inputs): Asked | undefined {
  const { anyone, conditions, exclusions } = inputs.people;
  const source = sourceOf(inputs);
  if (!source || conditions.some(faultIn)) return undefined;
  const eligible = conditions.flatMap(conditionTexts);
  return {
    ...source,
    ...(eligible.length > 0 ? { eligible } : (anyone || conditions.length > 0) && { allEligible: true }),
    ...(exclusions.length > 0 && { exclude: exclusions.map(({ label }) => label) }),
  };
}

export function questionOf(inputs: Inputs): Question {
  const { form, people } = inputs;
  const faults = new Map<string, string>();
  /** As an exact fraction. A bare number is a percentage, unless it is so small that it may be meant as a fraction. */
  const share = (field: "threshold" | "attendance"): string | undefined => {
    const text = form[field].trim();
    const isBare = !/[%/]/.test(text);
    const [value, bare] = [parseShare(isBare ? `${text}%` : text), Number(text.replace(",", "."))];
    if (isBare && bare > 0 && bare <= 1)
      faults.set(field, `Write ${Number((100 * bare).toPrecision(9))}% or ${bare}%, whichever you mean.`);
    else if (!value || 1000n * value.numerator < value.denominator)
      faults.set(field, "Give a percentage from 0.1% to 100%, such as 50%.");
    else return fractionText(value);
    return undefined;
  };
  const [threshold, attendance] = [share("threshold"), form.budgeted ? share("attendance") : "1"];
  try {
    if (form.budgeted) parseBudget(form.budget);
  } catch {
    faults.set("budget", "Give a number of people, such as 12, or a share of everyone, such as 15%.");
  }
  for (const [column, count] of people.balance)
    if (!(form.budgeted ? /^\d*$/ : /^\d+$/).test(count.trim()))
      faults.set(`balance ${column}`, "Give a whole number of people.");
  for (const condition of people.conditions) {
    const fault = faultIn(condition);
    if (fault) faults.set(`values ${condition.criterion.key}`, fault);
  }

  const eligibility = faults.size === 0 ? eligibilityOf(inputs) : undefined;
  const rules: Asked | undefined = eligibility && {
    ...eligibility,
    ...(form.budgeted && { budget: form.budget.trim() }),
    ...(attendance !== "1" && { attendance }),
    ...(threshold !== "1/2" && { threshold }),
    ...(form.direction !== "both" && { direction: form.direction }),
    ...(form.exemptChosen && { exemptChosen: true }),
    ...(people.balance.size > 0 && {
      balance: Array.from(people.balance, ([column, count]) =>
        count.trim() === "" ? column : `${column}=${count.trim()}`,
      ).sort(),
    }),
  };
  const isKept = rules && people.kept?.question === ruleKeyOf(rules) && people.kept.labels.length > 0;

  const timeLimit =
    form.seconds.trim() === ""
      ? Number(OPTIONS.timeLimit.default)
      : Number(form.seconds.replace(",", ".").replace(/\s*s$/, ""));
  if (!(timeLimit > 0 && timeLimit < Infinity))
    faults.set("seconds", "Give a number of seconds above 0, or leave it blank.");
  const threads = form.threads.trim() === "" ? machine.cores() : Number(form.threads);
  if (!Number.isInteger(threads) || threads < 1 || threads > MOST_THREADS)
    faults.set("threads", "Give a whole number from 1, or leave it blank.");
  return {
    asked: isKept ? { ...rules, include: people.kept?.labels } : rules,
    limits: { timeLimit, ...(threads !== machine.cores() && { threads }) },
    faults,
  };
}
