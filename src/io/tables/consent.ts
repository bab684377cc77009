/** Signs that a column records who may be chosen. They only ever raise a question, so erring towards one is safe. */
import { isMissing, wordFlag, yesOrNo } from "./cells.js";
import { meaningOf, wordsOf } from "./headings.js";

const stems = (words: string): RegExp =>
  new RegExp(`(^| )(${words.trim().split(/\s+/).join("|").replaceAll("_", " ")})`);

const CONSENT =
  stems(`(non|no|un)?consent assent permission opt(ed|s|ing)?_?(out|in) (in)?eligib refus(ed|al|e)\\b declined
  withdr[ae]w einwillig einverst zustimm widerspr toestemming bezwaar autori[sz]a samt[yi]k zgod соглас`);
/** These are as usual in a questionnaire's other questions, so they count only above yes and no. */
const WILLING = stems("(un)?willing agree volunteer permit allow approv participat tak(e|ing)_part happy_to leader");
const KEEPS_OUT =
  stems(`opt(ed|s|ing)?_?out refus declin withdr exclu ineligib un(availab|willing|suitab) absent dissent
  disagree object den(y|ied) reject revoke barred banned drop(ped)?_?out moved missing leaver (left|no|not|never|without|non)\\b
  non?consent do?n_t don[o]?t can_?(no)?t widerspr abgelehnt verweiger kein nicht ohne sans pas\\b rechaz sin\\b bezwaar geen niet`);

const spaced = (heading: string): string => wordsOf(heading).join(" ");

export function speaksOfConsent(heading: string): boolean {
  return CONSENT.test(spaced(heading));
}

export function speaksOfWillingness(heading: string): boolean {
  return WILLING.test(spaced(heading));
}

/** Whether yes under this heading may mean that someone is not to be chosen. */
export function keepsOut(heading: string): boolean {
  if (/\b0\W*yes\b|\byes\s*[=:(]\s*0|\b1\W*no\b|\bno\s*[=:(]\s*1/i.test(heading)) return true;
  // A key to the answers, such as "(yes/no)" or "1 = yes, 0 = no", is no negation.
  return KEEPS_OUT.test(spaced(heading).replace(/\b(yes (or |\d )?no|no (or |\d )?yes|\d no|no \d)\b/g, ""));
}

/** Whether a column, with these counts of its values, tells people apart by yes and no. A few slips do not hide it. */
export function saysYesOrNo(heading: string, counts: ReadonlyMap<string, number>): boolean {
  const filled = [...counts].filter(([cell]) => !isMissing(cell));
  const has = (pattern: RegExp): boolean => filled.some(([cell]) => pattern.test(cell));
  // Sex and class are often coded with 0 and 1, or with a letter. F is false only beside T.
  const coded = meaningOf(heading) === "other" || meaningOf(heading) === "time";
  const isFlag = (cell: string): boolean =>
    cell.length > 1 && wordFlag(cell) !== undefined
      ? true
      : !coded && (yesOrNo(cell) ?? wordFlag(cell)) !== undefined && (!/^f$/i.test(cell) || has(/^t$/i));
  const total = (entries: typeof filled): number => entries.reduce((sum, [, count]) => sum + count, 0);
  const flags = filled.filter(([cell]) => isFlag(cell));
  const answers = new Set([...counts.keys()].map((cell) => (isMissing(cell) ? "" : (yesOrNo(cell) ?? cell))));
  // A count of siblings is mostly 0 and 1 too, so numbers must be nothing else.
  const counting = !flags.some(([cell]) => wordFlag(cell) !== undefined) && flags.length < filled.length;
  return answers.size > 1 && !counting && 2 * total(flags) > total(filled);
}
