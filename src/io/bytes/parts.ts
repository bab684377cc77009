/** Which sheet of a workbook, or member of an archive, is meant. The caller says how well each one's content fits. */
import { InputError } from "../../base/errors.js";
import { listed, quoted, shellWord } from "../../base/words.js";
import { DamageError, type ArchivePart } from "./source.js";

export interface Picker {
  /** The user's word. */
  readonly wanted?: string;
  /** The option by which they can give it, if there is one. */
  readonly option?: string;
  /** What to do where no option can, and two sheets fit alike. Without this, the first is read, with a warning. */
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
  warn: (warning: string) => void,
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
  const [best, next] = rated.sort((a, b) => b.rating - a.rating);
  const option = (part: ArchivePart): string => `${picker.option} ${shellWord(part.name)}`;
  if (workbook && picker.ifAlike && best.rating === next.rating && best.rating > 0)
    throw new InputError(`${name} has the sheets ${names(parts)}, and more than one could be meant. ${picker.ifAlike}`);
  if (!workbook && best.rating === next.rating) {
    const advice = picker.option
      ? `Name the one you mean, as in ${option(best.part)}`
      : "Unpack it, and give the one you mean";
    throw new InputError(`${name} holds several files (${names(parts)}). ${advice}`);
  }
  if (!workbook || next.rating > 0) {
    const advice = picker.option ? `. For another, use ${option(next.part)} or the like` : "";
    warn(`${name} holds ${names(parts)}; ${best.part.name} was read${advice}`);
  }
  return best.part;
}

export function unfit(error: unknown): number {
  if (error instanceof InputError && !(error instanceof DamageError)) return 0;
  throw error;
}

/** By its whole name; else in any case, or without its folders, if that leaves one. */
function findPart(parts: readonly ArchivePart[], wanted: string): ArchivePart | undefined {
  const folded = (text: string): string => text.trim().toLowerCase();
  const alike = parts.filter(({ name }) => `/${folded(name)}`.endsWith(`/${folded(wanted)}`));
  return parts.find(({ name }) => name === wanted) ?? (alike.length === 1 ? alike[0] : undefined);
}
