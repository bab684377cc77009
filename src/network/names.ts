/** When two spellings are one name, and when one may be a slip for another. */
import { distance } from "fastest-levenshtein";

/** Letters that have no accent to take off, as people type them on another keyboard. */
const PLAINER: Readonly<Record<string, string>> = {
  ł: "l",
  ø: "o",
  đ: "d",
  ð: "d",
  þ: "th",
  æ: "ae",
  œ: "oe",
  ħ: "h",
  ς: "σ",
};

/**
 * A name's words, without case, accents, apostrophes or hyphens, and with "Surname, First" turned round. A hyphen beside
 * a digit stays, as it may be a sign.
 */
export function wordsOfName(name: string): string[] {
  const plain = name
    .normalize("NFKD")
    .toUpperCase()
    .toLowerCase()
    .replace(/[\p{Cf}\u0300-\u036f'’‘ʼ`]/gu, "")
    .replace(/[łøđðþæœħς]/g, (letter) => PLAINER[letter])
    .replace(/\p{Pd}/gu, "-")
    .replace(/(?<=\p{L})\s*-\s*(?=\p{L})/gu, " ");
  const [, surname, first] = /^([^,\d]+),([^,\d]+)$/.exec(plain) ?? [];
  return (first ? `${first} ${surname}` : plain).match(/\S+/g) ?? [];
}

/** What two spellings in the same order share. A space stays between digits, as `1 2` is not 12. */
export function joinWords(words: readonly string[]): string {
  return words.join(" ").replace(/(?<!\d) | (?!\d)/g, "");
}

/** Whether one name is the other with its parts the other way round, as "Lee Ann" is "Ann Lee". */
export function isTurnedRound(one: readonly string[], other: readonly string[]): boolean {
  const whole = joinWords(other);
  return !/\d/.test(whole) && one.some((_, at) => at > 0 && [...one.slice(at), ...one.slice(0, at)].join("") === whole);
}

/** A name as slips are measured: its words, and those joined in their order and in the order of the alphabet. */
export interface Spelling {
  readonly words: readonly string[];
  readonly joined: string;
  readonly sorted: string;
}

export function spellingOf(name: string): Spelling {
  const words = wordsOfName(name.replaceAll(".", " "));
  return { words, joined: words.join(""), sorted: words.toSorted().join("") };
}

/** How many slips away from someone's name a typed one is; `Infinity` if it is not near. A short form counts as two. */
export function slipsBetween(typed: Spelling, own: Spelling): number {
  const { length } = typed.joined;
  const most = length < 3 ? 0 : length < 7 ? 1 : length < 14 ? 2 : 3;
  if (Math.abs(length - own.joined.length) <= most) {
    const slips = Math.min(distance(typed.joined, own.joined), distance(typed.sorted, own.sorted));
    if (slips <= most) return slips;
    // Two letters that have changed places are one slip of the fingers.
    if (slips === 2 && [...typed.joined].sort().join() === [...own.joined].sort().join()) return 1;
  }
  const [few, many] = typed.words.length <= own.words.length ? [typed, own] : [own, typed];
  const starts = (word: string, other: string): boolean =>
    other.startsWith(word) && (word.length > 2 || word === other || few.words.length > 1);
  const isIn = (word: string): boolean =>
    many.words.some(
      (other) =>
        starts(word, other) ||
        (word.length > 3 && Math.abs(word.length - other.length) < 2 && distance(word, other) < 2),
    );
  // "Ann", "Ann L" and "Ben Wexcombe" are short forms. A name with a further word must have all of someone's.
  const isShort = few === typed ? few.words.every(isIn) : few.words.every((word) => many.words.includes(word));
  return isShort && few.joined.length > 1 && few.words.some((word) => word.length > 1) ? 2 : Infinity;
}
