/** Verdicts and alternatives in plain words, for the terminal and the page. */
import { counted, grouped, headcount, listed, quoted, someOf } from "../base/words.js";
import type { Membership, Person, ReachResult, Result, Scenario } from "../solver/questions/result.js";

type Any = Result | ReachResult;

export const MEMBERSHIPS: Readonly<Record<Membership, string>> = {
  always: "in every optimal set",
  sometimes: "in some optimal sets",
  never: "in no optimal set",
  unknown: "not settled",
};

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Empty without verdicts. */
export function verdictsLine({ people, status }: Any): string {
  if (!people) return "";
  const counts = Object.entries(MEMBERSHIPS).flatMap(([verdict, words]) => {
    const count = people.filter((each) => each.verdict === verdict).length;
    return count > 0 || verdict !== "unknown" ? `${counted(count, "is", "are")} ${words}` : [];
  });
  const cause =
    status === "optimal" ? "A longer search may settle more." : "Most can be settled only once the optimum is proved.";
  return `Of the ${grouped(people.length)}, ${listed(counts)}.${counts.length > 3 ? ` ${cause}` : ""}`;
}

/** Those in every optimal set, and those in some. The others are not listed, as they hold whoever may not be chosen. */
export function verdictLists({ people = [] }: Any): [title: string, labels: string[]][] {
  return (["always", "sometimes"] as const).map((verdict) => [
    capitalised(MEMBERSHIPS[verdict]),
    people.flatMap((each) => (each.verdict === verdict ? each.vertex : [])),
  ]);
}

/** Empty unless they were asked for. */
export function alternativesLine({ alternatives }: Any): string {
  if (!alternatives) return "";
  return alternatives.length > 0
    ? `${counted(alternatives.length, "other set is", "other sets are")} just as good.`
    : "No other set was found that is as good.";
}

/** How each alternative differs from the result's set. */
export function changesOf({
  alternatives = [],
  vertices,
}: Any): { title: string; joining: string[]; leaving: string[] }[] {
  const outside = (labels: readonly string[], set: ReadonlySet<string>): string[] =>
    labels.filter((label) => !set.has(label));
  return alternatives.map((labels, at) => ({
    title: `Alternative ${at + 1}`,
    joining: outside(labels, new Set(vertices)),
    leaving: outside(vertices, new Set(labels)),
  }));
}

const MOST_NAMED = 20;

export function personLines(result: Any, person: Person): string[] {
  const name = quoted(person.vertex);
  const side = (word: string, scenario: Scenario | null): string => {
    if (!scenario) return `No valid set is ${word} ${name}.`;
    const { status, cost, reached = 0, expectedReached, joining, leaving } = scenario;
    const value =
      "reached" in result
        ? `${expectedReached === undefined ? "reaches" : "is expected to reach"} ${headcount(expectedReached ?? reached)}`
        : `${"costs" in result.options ? "costs" : "has"} ${grouped(cost)}`;
    const [others, more] = [joining, leaving].map((labels) => labels.filter((label) => label !== person.vertex));
    const changes = [
      ...(others.length > 0 ? [`takes ${someOf(others, MOST_NAMED)}`] : []),
      ...(more.length > 0 ? [`leaves ${someOf(more, MOST_NAMED)}`] : []),
    ];
    const change =
      joining.length + leaving.length === 0
        ? ""
        : changes.length > 0
          ? ` One such set also ${changes.join(", and ")}.`
          : " Nobody else need change.";
    return `${capitalised(word)} ${name}, the best set ${status === "optimal" ? "" : "that was found "}${value}.${change}`;
  };
  return [`${name} is ${MEMBERSHIPS[person.verdict]}.`, side("with", person.with), side("without", person.without)];
}
