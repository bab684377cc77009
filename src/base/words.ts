/** Small helpers for messages. They avoid `Intl`, whose first use costs as much as solving a small network. */

export function grouped(value: number): string {
  return String(value).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** A number of people, which may be an expectation, to a tenth. A bound is rounded away from the set. */
export function headcount(value: number, round = Math.round): string {
  return grouped(round(Number((10 * value).toFixed(6))) / 10);
}

/** A fraction as a percentage. What is not zero never reads as zero. */
export function percent(fraction: number): string {
  if (fraction === 0) return "0%";
  const value = 100 * fraction;
  return `${Math.abs(value) >= 0.01 ? value.toFixed(2) : Number(value.toPrecision(1))}%`;
}

const QUOTE_UP_TO = 60;

/** A user's text inside a message: quoted, shortened, and with control characters made visible. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > QUOTE_UP_TO ? `${text.slice(0, QUOTE_UP_TO)}…` : text);
}

export function listed(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export const PIECE_LENGTH = 1 << 16;

/** Lines in pieces of some length, so that a large file is never held whole, nor written line by line. */
export function* inPieces(...parts: Iterable<string>[]): Generator<string> {
  let piece = "";
  for (const lines of parts) {
    for (const line of lines) {
      if ((piece += `${line}\n`).length < PIECE_LENGTH) continue;
      yield piece;
      piece = "";
    }
  }
  yield piece;
}

/** An option of the library, as the command names it. */
export function flagOfKey(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The first few of many, quoted. */
export function someOf(texts: readonly string[], most: number, count = texts.length): string {
  return listed([...texts.slice(0, most).map(quoted), ...(count > most ? [`${grouped(count - most)} more`] : [])]);
}

/** A text as one word of a command line. */
export function shellWord(text: string): string {
  if (/^[\p{L}\d_,.:/@%+=-]+$/u.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}
