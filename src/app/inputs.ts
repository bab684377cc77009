/**
 * All that the user has said, as values that are never changed. Each belongs to the one before it: the reading to the
 * files, and what is said about people to the reading. So a change to one drops whatever no longer applies.
 */
import type { Choice, Refusal } from "../base/errors.js";
import type { Criterion } from "../io/roll/eligible.js";
import type { Direction } from "../network/graph.js";
import type { Alias, Source } from "./messages.js";

export type Slot = "network" | "people";
export type Reading = Omit<Source, Slot>;

/** Only those with one of some values in a column can be chosen. */
export interface Condition {
  readonly criterion: Criterion;
  readonly values: readonly string[];
}

/** `joined` took that one's place in the plan. It is absent once there is no place to go back to. */
export interface Exclusion {
  readonly label: string;
  readonly joined?: readonly string[];
}

/** What is said of the people in these files, and of their roll's columns. */
export interface People {
  readonly anyone: boolean;
  readonly conditions: readonly Condition[];
  /** The number for each balanced column; empty for its share. */
  readonly balance: ReadonlyMap<string, string>;
  readonly show: readonly string[];
  readonly exclusions: readonly Exclusion[];
  /** Those who stay while another is replaced. They hold only for the question whose key this is. */
  readonly kept?: { readonly labels: readonly string[]; readonly question: string };
}

/** The fields that apply to any files, as they were typed. */
export interface Form {
  readonly budgeted: boolean;
  readonly budget: string;
  readonly attendance: string;
  readonly threshold: string;
  readonly direction: Direction;
  readonly exemptChosen: boolean;
  readonly seconds: string;
  readonly threads: string;
}

export interface Inputs {
  readonly files: Readonly<Partial<Record<Slot, File>>>;
  readonly reading: Reading;
  readonly people: People;
  readonly form: Form;
}

const NOTHING_SAID: People = { anyone: false, conditions: [], balance: new Map(), show: [], exclusions: [] };

export const NO_INPUTS: Inputs = {
  files: {},
  reading: {},
  people: NOTHING_SAID,
  form: {
    ...{ budgeted: false, budget: "15%", attendance: "100%", threshold: "50%", direction: "both" },
    ...{ exemptChosen: false, seconds: "", threads: "" },
  },
};

/** What says where and how a file's table is found. All else in a reading is about what that table holds. */
const OPENING = {
  network: ["sheet", "encoding", "delimiter"],
  people: ["peopleSheet", "peopleEncoding"],
} as const satisfies Record<Slot, readonly (keyof Reading)[]>;
/** These are about the network's table alone, and so outlast a change of the roll. */
const OF_THE_TIES = [...OPENING.network, "format", "columns", "header", "where", "within"] as const;

function only(reading: Reading, keys: readonly (keyof Reading)[]): Reading {
  return Object.fromEntries(Object.entries(reading).filter(([key]) => keys.includes(key as keyof Reading)));
}

export function withFiles(inputs: Inputs, changes: Inputs["files"]): Inputs {
  const files = { ...inputs.files, ...changes };
  const stays = (slot: Slot): boolean => files[slot] !== undefined && files[slot] === inputs.files[slot];
  const keys = [...(stays("network") ? OF_THE_TIES : []), ...(stays("people") ? OPENING.people : [])];
  return { ...inputs, files, reading: only(inputs.reading, keys), people: NOTHING_SAID };
}

/** Another sheet is another table, and may be about other people. So is another column of names. */
export function withReading(inputs: Inputs, changes: Reading): Inputs {
  const differs = (key: keyof Reading): boolean => key in changes && changes[key] !== inputs.reading[key];
  const kept = differs("sheet")
    ? only(inputs.reading, [...OPENING.network, ...OPENING.people])
    : differs("peopleSheet")
      ? only(inputs.reading, [...OF_THE_TIES, ...OPENING.people])
      : inputs.reading;
  const isOthers = kept !== inputs.reading || differs("peopleId") || differs("peopleEncoding") || differs("encoding");
  return { ...inputs, reading: { ...kept, ...changes }, people: isOthers ? NOTHING_SAID : inputs.people };
}

export function withoutCorrections(inputs: Inputs): Inputs {
  const openings = Object.fromEntries(
    [...OPENING.network, ...OPENING.people, "peopleId"].map((key) => [key, undefined]),
  );
  return { ...withReading(inputs, openings), reading: {} };
}

export function withPeople(inputs: Inputs, changes: Partial<People>): Inputs {
  return { ...inputs, people: { ...inputs.people, ...changes } };
}

/** Yes is suggested only where a column plainly records consent. */
export function conditionOn(criterion: Criterion): Condition {
  return { criterion, values: criterion.isPlain ? (criterion.readings[0]?.values ?? []) : [] };
}

/** A later word on a name in a row replaces an earlier one. */
export function withAliases(inputs: Inputs, added: readonly Alias[]): Inputs {
  const all = [...(inputs.reading.aliases ?? []), ...added];
  return withReading(inputs, {
    aliases: [...new Map(all.map((alias) => [`${alias.row} ${alias.typed}`, alias])).values()],
  });
}

/** Answers a question. Whatever it says of names becomes aliases, so that each can be seen, saved and taken back. */
export function withChoice(
  inputs: Inputs,
  { options }: Choice,
  { names = [] }: Refusal,
  criteria: readonly Criterion[],
): Inputs {
  const {
    alias = [],
    nearest,
    dropUnknown,
    eligible,
    allEligible,
    ...reading
  } = options as Reading & {
    alias?: string[];
    eligible?: string[];
    allEligible?: boolean;
  };
  const aliases = [
    ...names.flatMap(({ typed, candidates }) =>
      nearest && candidates.length === 1 ? { typed, person: candidates[0] } : dropUnknown ? { typed, person: "" } : [],
    ),
    ...alias.map((text) => ({
      typed: text.slice(0, text.lastIndexOf("=")),
      person: text.slice(text.lastIndexOf("=") + 1),
    })),
  ];
  const conditions = criteria.flatMap((criterion) =>
    criterion.readings.filter(({ text }) => eligible?.includes(text)).map(({ values }) => ({ criterion, values })),
  );
  const read = withReading(inputs, reading);
  const named =
    aliases.length > 0
      ? withAliases(
          read,
          aliases.map((each) => ({ ...each, row: 0 })),
        )
      : read;
  return (eligible ?? allEligible) ? withPeople(named, { anyone: allEligible === true, conditions }) : named;
}
