/** Whom a name that is on no row of the roll may be meant for. */
import { slipsBetween, spellingOf, type Spelling } from "../../network/names.js";
import { isInteger } from "../tables/cells.js";
import type { NameIndex } from "./name-index.js";

/** Names times people: a few seconds. Far beyond any school, the rest are near nobody. */
const MOST_COMPARED = 2e7;
const MOST_DIGITS = 20;
const MOST_CANDIDATES = 8;

/** Returns a function that gives the nearest rows. An id is near only the same one with other leading zeros. */
export function nearestOn(index: NameIndex): (name: string) => number[] {
  let spellings: (Spelling | undefined)[] | undefined;
  let compared = 0;
  return (name) => {
    if (isInteger(name)) {
      const bare = name.replace(/^0+(?=\d)/, "");
      const padded = Array.from(
        { length: Math.max(1, MOST_DIGITS - bare.length) },
        (_, zeros) => "0".repeat(zeros) + bare,
      );
      return padded.map((text) => index.find(text)).filter((row) => row >= 0);
    }
    if (/\d/.test(name) || (compared += index.rows.length) > MOST_COMPARED) return [];
    spellings ??= Array.from({ length: index.rows.length }, (_, row) =>
      /\d/.test(index.name(row)) ? undefined : spellingOf(index.name(row)),
    );
    const typed = spellingOf(name);
    let [least, rows] = [Number.MAX_VALUE, [] as number[]];
    spellings.forEach((own, row) => {
      const slips = own ? slipsBetween(typed, own) : Infinity;
      if (slips < least) [least, rows] = [slips, []];
      if (slips === least && rows.length < MOST_CANDIDATES) rows.push(row);
    });
    return rows;
  };
}
