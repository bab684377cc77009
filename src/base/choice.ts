import { distance } from "fastest-levenshtein";
import { InputError } from "./errors.js";
import { listed, quoted } from "./words.js";

/** " Did you mean …?" if one of `choices` is close to `value`, else nothing. */
export function suggestion(value: string, choices: readonly string[]): string {
  const gap = (choice: string): number => distance(value.toLowerCase(), choice.toLowerCase());
  const nearest = choices.reduce((best, choice) => (gap(choice) < gap(best) ? choice : best), choices[0]);
  return nearest !== undefined && gap(nearest) <= Math.max(2, value.length / 3)
    ? ` Did you mean ${quoted(nearest)}?`
    : "";
}

export function oneOf<T extends string>(what: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const text = String(value);
  throw new InputError(`unknown ${what} ${quoted(text)}: use ${listed(choices, "or")}.${suggestion(text, choices)}`);
}
