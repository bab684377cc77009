/** What a column's heading says. A heading is only ever evidence: columns.ts holds it against the values. */

export type Meaning = "person" | "row number" | "time" | "weight" | "other";

/** Pairs of headings that name the two ends of an edge beyond doubt. */
const ENDS: readonly (readonly [RegExp, RegExp])[] = [
  [
    /^(source|src)(node|vertex|user)?(id|name|label)?$/,
    /^(target|tgt|trg|dst|dest|destination)(node|vertex|user)?(id|name|label)?$/,
  ],
  [/^from(node|vertex|user)?(id|name)?$/, /^to(node|vertex|user)?(id|name)?$/],
  [/^(node|vertex|user|id)(from|source)$/, /^(node|vertex|user|id)(to|target)$/],
  [/^(sender|origin|start|start(node)?id)$/, /^(receiver|recipient|destination|end|end(node)?id)$/],
  [/^(ego|tail|follower|citing|quelle|von)(id|name)?$/, /^(alter|head|followee|followed|cited|ziel|nach)(id|name)?$/],
  [/^(nominator|caller|источник)(id|name)?$/, /^(nominee|nominated|callee|получатель|цель)(id|name)?$/],
];
/** Two headings that differ only by one of these pairs of words go together. */
const OPPOSITES = "1 2,0 1,a b,i j,u v,x y,source target,src dst,from to,start end,ego alter,first second,left right"
  .split(",")
  .map((pair) => pair.split(" "));

const anyOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join("|")})s?$`);

/** Those whom a person names. */
const NOMINEE =
  anyOf(`friend nomination nominee nom choice alter peer contact neighbou?r buddy advis[eo]r partner colleague
  freund(in|e)? amig[oa] amie? vriend`);
const PERSON =
  anyOf(`id name label node vertex vertices person people user actor author coauthor member employee manager
  student pupil child children parent respondent participant subject patient influencer follower knows who whom ego
  source target sender receiver recipient character protein gene seed candidate individual email
  (node|user|person|student|numeric)(id|name) schüler(in)? élève alumn[oa] nombre naam`);
const ROW_NUMBER =
  /^(|unnamed\d*|index|idx|level0|row(id|no|num|number|names?)?|n[or]|line|record|(edge|tie|link|e|su)id)$/;
const TIME = anyOf(
  "time timestamp datetime date year month week day hour t ts wave period since until onset terminus datum",
);
const WEIGHT =
  /^((tie|edge|link)?(weights?|strength)|value|sign|rating|score|closeness|frequency|freq|count|gewicht|w)$/;
const KIND =
  /^((tie|edge|link|relation(ship)?|interaction|contact|nomination)(s|type|kind)?|type(of\w+)?|kind(of\w+)?|typ|tipo|art|layer|question|valence|sentiment|beziehung)$/;
const AMOUNT = anyOf("weight value rating strength score count frequency freq closeness duration distance w gewicht");
const OTHER =
  anyOf(`age sex gender grade class race ethnicity type kind relation interaction group team school department
  dept role city country colou?r note comment total sum degree rank cost`);
/** They tell sister columns apart, as numbers do. */
const ORDINAL = anyOf(
  "\\d+ first second third fourth fifth sixth st nd rd th best other next one two three four five [a-j]",
);
/** What R, pandas and spreadsheets call columns that have no name. */
const UNNAMED = /^(v|x|var|col|column|field|f|c|unnamed|)$/;
/** A longer heading is a question, whose every word may count. */
const MOST_WORDS_IN_NAME = 4;

export function normalised(cell: string): string {
  return cell.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

/** In lower case, split at punctuation, digits and inner capitals. */
export function wordsOf(heading: string): string[] {
  return (
    heading
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

/** What `friend1`, `Friend 2` and `best friend` have in common. */
export function stemOf(heading: string): string {
  return wordsOf(heading)
    .filter((word) => !ORDINAL.test(word) && !/^(your|an|another|the)$/.test(word))
    .join(" ");
}

export function isUnnamed(heading: string): boolean {
  return UNNAMED.test(stemOf(heading));
}

export function namesNominee(heading: string): boolean {
  return meaningOf(heading) === "person" && wordsOf(heading).some((word) => NOMINEE.test(word));
}

export function meaningOf(heading: string): Meaning | undefined {
  if (ROW_NUMBER.test(normalised(heading))) return "row number";
  const words = stemOf(heading).split(" ");
  const some = (kind: RegExp): boolean => words.some((word) => kind.test(word));
  const person = some(PERSON) || some(NOMINEE);
  if (person && words.length > MOST_WORDS_IN_NAME) return "person";
  if (some(TIME)) return "time";
  return some(AMOUNT) ? "weight" : some(OTHER) ? "other" : person ? "person" : undefined;
}

const IN_HEADING = anyOf(
  "sur(name)? forename full first last given family leader of the to list code number no nr upn chosen selected kept",
);

/** Whether every word is one that heads a list of people. One such word is not enough, as in the name Gene Lee. */
export function headsPeople(heading: string): boolean {
  const words = wordsOf(heading);
  return words.length > 0 && words.every((word) => PERSON.test(word) || IN_HEADING.test(word));
}

export function isAttribute(meaning: Meaning | undefined): boolean {
  return meaning === "time" || meaning === "weight" || meaning === "other";
}

/** Whether a heading, or an attribute's name, says what kind of tie an edge is. */
export function namesKind(heading: string): boolean {
  return KIND.test(normalised(heading));
}

export function weightColumn(headings: readonly string[]): number {
  return headings.findIndex((heading) => WEIGHT.test(normalised(heading)));
}

/** The positions of the source and the target, if the row names them beyond doubt. */
export function endColumns(row: readonly string[]): [number, number] | undefined {
  return certainPairs(row)[0];
}

function certainPairs(row: readonly string[]): [number, number][] {
  const names = row.map(normalised);
  const matching = (end: RegExp): number[] => names.flatMap((name, column) => (end.test(name) ? [column] : []));
  return ENDS.flatMap(([source, target]) =>
    matching(source).flatMap((one) => matching(target).map((other): [number, number] => [one, other])),
  );
}

export interface NamedPair {
  readonly ends: readonly [number, number];
  /** 2 for source and target and the like, 1 for two of a kind of person, 0 for any two that go together. */
  readonly strength: number;
}

/** Beyond this, a table is a questionnaire or a matrix, and its ends are not looked for by their likeness. */
const MOST_COMPARED = 60;

/** Every two headings that go together, the strongest first. */
export function namedPairs(headings: readonly string[]): NamedPair[] {
  const pairs = certainPairs(headings).map((ends) => ({
    ends,
    strength: normalised(headings[ends[0]]) === "start" ? 0 : 2,
  }));
  const words = headings.slice(0, MOST_COMPARED).map(wordsOf);
  const stems = headings.map(stemOf);
  words.forEach((these, one) =>
    words.forEach((those, other) => {
      const differing = these.flatMap((word, at) => (word === those[at] ? [] : [at]));
      if (these.length !== those.length || differing.length !== 1) return;
      const [at] = differing;
      if (!OPPOSITES.some(([first, second]) => these[at] === first && those[at] === second)) return;
      // The first two of a longer series are no pair.
      if (
        ORDINAL.test(these[at]) &&
        stems.filter((stem, column) => stem === stems[one] && words[column]?.length).length > 2
      )
        return;
      const rest = these.toSpliced(at, 1).join(" ");
      const meaning = rest === "" ? undefined : meaningOf(rest);
      if (meaning === undefined || meaning === "person") pairs.push({ ends: [one, other], strength: meaning ? 1 : 0 });
    }),
  );
  return pairs
    .filter(({ ends }, at) => pairs.findIndex((pair) => pair.ends.join() === ends.join()) === at)
    .sort((a, b) => b.strength - a.strength);
}
