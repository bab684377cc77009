import { csvLine } from "../base/csv.js";
import type { Alias } from "./messages.js";

/** As the option `aliases` reads them. */
export function aliasesFile(aliases: readonly Alias[]): File {
  const lines = aliases.map(({ typed, person, row }) => csvLine([typed, person, row || undefined]));
  return new File(["\ufefftyped,person,row\n", ...lines], "aliases.csv");
}
