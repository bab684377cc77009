/** What a benchmark is asked to do, and the runs that this comes to. */
import type { InputOptions, ProblemOptions } from "../../api/types.js";
import { InputError } from "../../base/errors.js";
import { listed } from "../../base/words.js";
import { objectionTo } from "../../solver/questions/cover.js";
import { isGreedy, type Method } from "../../solver/run/settings.js";
import { outlineOf } from "./problem.js";

export interface Limits {
  /** Not finite if only a work limit applies. JSON writes that as `null`. */
  readonly timeLimit: number;
  readonly workLimit?: number;
  readonly threads: number;
}

export type BenchProblem = ProblemOptions &
  Omit<InputOptions, "onWarning"> & { readonly attendance?: string; readonly budget?: string };

/** One network with its options, and at one budget: a row of the tables. */
export interface Instance {
  /** Its name in the results. */
  readonly file: string;
  readonly path: string;
  readonly fileBytes: number;
  /** Of the network's contents, and of the options that only it has. */
  readonly digest: string;
  /** Those options as flags. */
  readonly own?: string;
  readonly options: BenchProblem & Limits;
}

/** One run to make. It is plain data, so that a job on another machine can make it. */
export interface Step extends Instance {
  readonly method: string;
  readonly seed: number;
  /** Whether the seed can change its outcome. */
  readonly seeded: boolean;
  /** For an outside method: its command, and a digest of that and of the files that it names. */
  readonly command?: string;
  readonly commandVersion?: string;
}

export interface Entrants {
  readonly methods: readonly Method[];
  readonly external: ReadonlyMap<string, Required<Pick<Step, "command" | "commandVersion">>>;
  readonly seeds: readonly number[];
}

/** `warn` hears of the methods that are left out. */
export function stepsOf(instances: readonly Instance[], entrants: Entrants, warn: (warning: string) => void): Step[] {
  const { methods, external, seeds } = entrants;
  const unfit = new Set<string>();
  const steps = instances.flatMap((instance) => {
    const outline = outlineOf(instance.options);
    const fitting = methods.filter(
      (method) =>
        (outline.budget ? method === "ilp" || method === "hybrid" : !objectionTo(method, outline)) ||
        !unfit.add(method),
    );
    for (const [name, { command }] of external) checkCommand(name, command, instance);
    return [...fitting, ...external.keys()].flatMap((method) => {
      const outside = external.get(method);
      const seeded = outside ? outside.command.includes("{seed}") : !isGreedy(method);
      return seeds.slice(0, seeded ? undefined : 1).map((seed) => ({ ...instance, method, seed, seeded, ...outside }));
    });
  });
  const hasBudget = instances.some(({ options }) => options.budget !== undefined);
  const refusal = `${listed([...unfit])}: ${hasBudget ? "not defined under a budget" : "defined only for the plain problem"}`;
  if (steps.length === 0) throw new InputError(`${refusal}; use ${hasBudget ? "" : "iga, "}ilp or hybrid`);
  if (unfit.size > 0) warn(`${refusal}, so not run`);
  return steps;
}

function checkCommand(name: string, command: string, { options }: Instance): void {
  const priced = options.budget !== undefined ? "--budget" : options.costs !== undefined && "--costs";
  if (priced && !command.includes("{out}"))
    throw new InputError(`with ${priced}, a size is not enough. Let the command of ${name} write its set to {out}`);
  if (command.includes("{time}") && !Number.isFinite(options.timeLimit))
    throw new InputError(`the command of ${name} has {time}, and a work limit has no seconds. Give --time-limit too`);
  for (const key of ["budget", "people"] as const)
    if (command.includes(`{${key}}`) && options[key] === undefined)
      throw new InputError(`the command of ${name} has {${key}}, so give --${key}`);
}
