/** The command that repeats a run. */
import { flagsText } from "../base/ask.js";
import { flagOfKey, shellWord } from "../base/words.js";
import { READ_KEYS } from "../io/options.js";
import type { Asked } from "./messages.js";

/** Labels are no part of a command line, so they go in files. */
export const SET_FILES = { include: "kept.txt", exclude: "excluded.txt" } as const;

export function commandFor(network: File, options: Asked): string {
  const {
    budget,
    attendance,
    threshold,
    direction,
    exemptChosen,
    eligible = [],
    balance = [],
    timeLimit,
    threads,
    people,
  } = options;
  const flags = (key: string, ...values: (string | number | undefined)[]): string[] =>
    values.flatMap((value) => (value === undefined ? [] : `${flagOfKey(key)} ${shellWord(String(value))}`));
  return [
    `npx mpids ${budget === undefined ? "solve" : "reach"} ${shellWord(network.name)}`,
    flagsText({ ...Object.fromEntries(READ_KEYS.map((key) => [key, options[key]])), people: people?.name }),
    ...Object.entries({ budget, attendance, threshold, direction }).flatMap(([key, value]) => flags(key, value)),
    exemptChosen ? "--exempt-chosen" : "",
    ...flags("eligible", ...eligible),
    options.allEligible ? "--all-eligible" : "",
    ...flags("balance", ...balance),
    ...flags("show", ...(options.show ?? [])),
    ...(["include", "exclude"] as const).flatMap((key) =>
      flags(key, options[key]?.length ? SET_FILES[key] : undefined),
    ),
    ...flags("timeLimit", timeLimit),
    ...flags("threads", threads),
  ]
    .filter((part) => part !== "")
    .join(" ");
}
