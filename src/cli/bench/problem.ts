/** The problem that a benchmark asks of a network. */
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { baseProblem, type Question } from "../../api/problem.js";
import { filesIn } from "../../api/sets.js";
import { Decimals } from "../../base/decimal.js";
import { InputError } from "../../base/errors.js";
import { typeOf } from "../../base/options.js";
import { flagOfKey } from "../../base/words.js";
import type { Problem } from "../../model/problem.js";
import { digestOfFiles } from "./digests.js";

/** Its shape, before any network is read: enough to tell which methods apply. */
export function outlineOf(options: Question): Problem {
  const altered =
    options.costs ?? options.needs ?? options.include ?? options.exclude ?? options.eligible ?? options.balance;
  return { ...baseProblem(options), ...(altered !== undefined && { costs: new Decimals(0) }) };
}

/** As flags, to tell one benchmark's problem from another's. */
export async function problemText(options: object): Promise<string | undefined> {
  const flags: string[] = [];
  for (const [key, value] of Object.entries(options).sort(([one], [other]) => (one < other ? -1 : 1))) {
    const flag = flagOfKey(key).slice(2);
    if (value === undefined) continue;
    if (typeof value === "boolean") flags.push(`--${value ? "" : "no-"}${flag}`);
    else if (!typeOf(key)?.startsWith("file")) flags.push(`--${flag} ${String(value)}`);
    else
      for (const file of filesIn(value)) {
        if (!existsSync(file)) throw new InputError(`cannot read ${file}: no such file or folder`);
        flags.push(`--${flag} ${basename(file)} (${await digestOfFiles([file])})`);
      }
  }
  return flags.join(" ") || undefined;
}
