/** Which sheet of a workbook, or member of an archive, is meant. The caller says how well each one's content fits. */
import { ask } from "../../base/ask.js";
import { utf8Text } from "../../base/bytes.js";
import { InputError } from "../../base/errors.js";
import { listed, quoted } from "../../base/words.js";
import { DamageError, peek, type ArchivePart } from "./source.js";

export interface Picker {
  /** The user's word. */
  readonly wanted?: string;
  /** The library's option by which they can give it, if there is one, and otherwise what to do where two parts fit alike. */
  readonly option?: string;
  readonly ifAlike?: string;
  /** Higher is likelier; 0 if the part cannot be what is looked for. */
  rate(part: ArchivePart): Promise<number>;
}

/** An archive of more is a collection, with no one file that is meant. */
const MOST_RATED = 40;
const MOST_NAMED = 8;

export async function choosePart(
  name: string,
  all: readonly ArchivePart[],
  workbook: boolean,
  picker: Picker,
): Promise<ArchivePart> {
  const names = (parts: readonly ArchivePart[]): string =>
    listed([
      ...parts.slice(0, MOST_NAMED).map((part) => quoted(part.name)),
      ...(parts.length > MOST_NAMED ? ["more"] : []),
    ]);
  if (picker.wanted !== undefined) {
    const part = findPart(all, picker.wanted);
    if (part) return part;
    throw new InputError(
      `${name} has no ${workbook ? "sheet" : "file"} ${quoted(picker.wanted)}. It has ${names(all)}`,
    );
  }
  const shown = all.filter((part) => !part.hidden);
  const parts = shown.length === 0 && workbook ? all : shown;
  if (parts.length === 0)
    throw new InputError(`${name} is ${workbook ? "an empty workbook" : "a zip archive with no network file in it"}`);
  if (parts.length === 1) return parts[0];

  const rated: { part: ArchivePart; rating: number }[] = [];
  for (const [index, part] of parts.entries()) {
    const rating = index < MOST_RATED ? await picker.rate(part).catch(unfit) : 0;
    rated.push({ part, rating });
  }
  const [best] = rated.sort((a, b) => b.rating - a.rating);
  // Sheets with one header are waves or classes, whatever their names say.
  const top = workbook ? await firstLineOf(best.part) : "";
  const rivals: ArchivePart[] = [];
  for (const { part, rating } of rated)
    if (rating === best.rating || (workbook && rating > 0 && (await firstLineOf(part)) === top)) rivals.push(part);
  if (rivals.length === 1 || (workbook && best.rating === 0)) return best.part;
  const { option, ifAlike = "Save the one that you mean as a file of its own" } = picker;
  const cause = `${name} ${workbook ? "has the sheets" : "holds several files:"} ${names(rivals)}, and more than one could be meant`;
  if (!option) throw new InputError(`${cause}. ${ifAlike}`);
  throw ask(
    cause,
    rivals.map((part) => ({ summary: `Read ${quoted(part.name)}`, options: { [option]: part.name } })),
  );
}

async function firstLineOf(part: ArchivePart): Promise<string> {
  return utf8Text((await peek(part.open().chunks, 1)).head, 0, 1 << 12).split("\n", 1)[0];
}

/** A part that raises a question may well be the one that is meant. */
export function unfit(error: unknown): number {
  if (error instanceof InputError && !(error instanceof DamageError)) return Number(error.choices !== undefined);
  throw error;
}

/** By its whole name; else in any case, or without its folders, if that leaves one. */
function findPart(parts: readonly ArchivePart[], wanted: string): ArchivePart | undefined {
  const folded = (text: string): string => text.trim().toLowerCase();
  const alike = parts.filter(({ name }) => `/${folded(name)}`.endsWith(`/${folded(wanted)}`));
  return parts.find(({ name }) => name === wanted) ?? (alike.length === 1 ? alike[0] : undefined);
}
