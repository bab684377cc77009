/** What one cell is, whatever its column. */
import { parseDecimal } from "../../base/decimal.js";

/** As R, pandas, SQL, Stata and people write "nothing here". Case counts, since Nan and Na are names. */
const MISSING =
  /^(|NA|N\/A|n\/a|n\.a\.|na|<NA>|NaN|nan|NAN|NULL|null|Null|\(null\)|None|none|NONE|\\N|[-–—.?]|--|\.[a-z])$/;
const FORMULA_ERROR = /^(#(N\/A|NV|NAME\?|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG)!)|Err:5\d\d)$/;
const TIME = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d\d){1,2}|\d\d?:\d\d(:\d\d)?)([T ].*)?$/;
const YES = /^(true|yes|y|t|x|checked|ja|wahr|oui|vrai|s[ií]|[✓✔])$/i;
const NO = /^(false|no|n|f|unchecked|nein|nee|falsch|non|faux)$/i;
/** Three zeros after up to three digits may be thousands. */
const WHOLE_AS_FRACTION = /^(?!\d{1,3}[.,]000$)\d+[.,]0+$/;
const SCIENTIFIC = /^\d(?:[.,](\d+))?e(\+|(?<=[.,]\d+e))(\d{1,3})$/i;
/** A spreadsheet shortens a number to six digits once it has twelve, and floating point holds fifteen or sixteen. */
const SHORTENED_FROM_EXPONENT = 11;

export function isInteger(cell: string | undefined): boolean {
  return /^-?\d+$/.test(cell ?? "");
}

export function isNumber(cell: string | undefined): boolean {
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(cell ?? "");
}

export function numberOf(cell: string): number {
  return isNumber(cell) ? Number(cell.replace(",", ".")) : NaN;
}

export function isMissing(cell: string | undefined): boolean {
  return MISSING.test(cell ?? "");
}

export function isFormulaError(cell: string): boolean {
  return FORMULA_ERROR.test(cell);
}

export function isTime(cell: string): boolean {
  return TIME.test(cell);
}

/** Yes or no, in words or as a tick; `undefined` for anything else. */
export function wordFlag(cell: string): boolean | undefined {
  return YES.test(cell) ? true : NO.test(cell) ? false : undefined;
}

/** The same, or as 1 or 0. An x is neither, as it may be a tick or a cross. */
export function yesOrNo(cell: string): boolean | undefined {
  if (/^[01]([.,]0+)?$/.test(cell)) return cell[0] === "1";
  return /^x$/i.test(cell) ? undefined : wordFlag(cell);
}

/** As `wordFlag`, where any number but zero is yes, and nothing is no. */
export function flagOf(cell = ""): boolean | undefined {
  return isMissing(cell) ? false : isNumber(cell) ? numberOf(cell) !== 0 : wordFlag(cell);
}

/** As in `7e3`. Longer ones are hexadecimal ids. */
export function isBareExponent(cell: string): boolean {
  return /^[1-9]\d{0,2}e0?\d$/i.test(cell);
}

/** The plain spelling of a whole number such as `2`, `2.0` or `1e+05`; `undefined` for anything else. */
export function wholeOf(cell: string): string | undefined {
  if (isInteger(cell)) return cell;
  if (!WHOLE_AS_FRACTION.test(cell) && !SCIENTIFIC.test(cell) && !isBareExponent(cell)) return undefined;
  const { digits = 1n, places = 1 } = parseDecimal(cell.replace(",", ".")) ?? {};
  const unit = 10n ** BigInt(places);
  return digits % unit === 0n ? String(digits / unit) : undefined;
}

/** Whether a whole number is written in a way that has lost its last digits. */
export function isRounded(cell: string): boolean {
  const whole = isInteger(cell) ? undefined : wholeOf(cell);
  if (whole === undefined) return false;
  const [, fraction = "", , exponent = "0"] = SCIENTIFIC.exec(cell) ?? [];
  const shortened = Number(exponent) >= SHORTENED_FROM_EXPONENT && fraction.length < Number(exponent);
  return shortened || !Number.isSafeInteger(Number(whole));
}
