/** Finds a name on a roll: exactly, or else as `network/names.ts` allows, wherever just one person fits. */
import { scramble } from "../../base/arrays.js";
import { isTurnedRound, joinWords, wordsOfName } from "../../network/names.js";
import { wholeOf } from "../tables/cells.js";
import type { StoredRows } from "../tables/stored-rows.js";

export const NOBODY = -1;
/** The name fits more than one person. */
export const SEVERAL = -2;

const [SPACE, COMMA, POINT, ZERO, NINE] = [32, 44, 46, 48, 57];

/** What two spellings of a name in one order share. `2.0` is 2. */
export function looseName(name: string): string {
  return wholeOf(name.trim()) ?? joinWords(wordsOfName(name));
}

/** Ids are looked up directly while they are below this many times the number of people. */
const NUMBERS_PER_ROW = 4;

/** A number with one more character, which is at this place; −1 if that is not how a whole number is plainly written. */
function withDigit(number: number, code: number, place: number): number {
  return code < ZERO || code > NINE || (place > 0 && number === 0) ? -1 : 10 * number + code - ZERO;
}

/** Each ASCII character in lower case, or 0 if `looseName` may drop it. */
const FOLDED = new Uint8Array(128).map((_, code) =>
  code <= SPACE || /['`,-]/.test(String.fromCharCode(code)) ? 0 : String.fromCharCode(code).toLowerCase().charCodeAt(0),
);

/** Whether `FOLDED` has all that `looseName` does to a character. In a number, a point or an exponent needs more. */
function isSimple(code: number, first: number): boolean {
  return code < 127 && !(first <= NINE && (code === POINT || code === COMMA || FOLDED[code] === 101));
}

/** A name is hashed by its first so many characters. */
const codes = new Int32Array(256);

/** Of the first `length` codes, taken as a ring, so that a name which is turned round has the same hash. */
function ringHash(length: number): number {
  let [hash, before, last] = [length, codes[(2 * length - 2) % length], codes[length - 1]];
  for (let at = 0; at < length; at++) {
    hash = (hash + scramble(Math.imul(before, 0x01000193) ^ (last << 8) ^ codes[at])) | 0;
    before = last;
    last = codes[at];
  }
  return hash;
}

function hashOf(name: string): number {
  let simple = true;
  for (let at = 0; simple && at < name.length; at++) simple = isSimple(name.charCodeAt(at), name.charCodeAt(0));
  const text = simple ? name : looseName(name);
  let length = 0;
  for (let at = 0; at < text.length && length < codes.length; at++)
    if ((codes[length] = FOLDED[text.charCodeAt(at)] ?? text.charCodeAt(at)) !== 0) length++;
  return ringHash(length);
}

export class NameIndex {
  readonly rows: StoredRows;
  readonly columns: readonly number[];
  /** For each label that several rows have: those rows, under the first. */
  readonly twins = new Map<number, number[]>();
  blanks = 0;
  /** Namesakes have labels that tell them apart: by row, and the rows by their loose names. */
  private readonly renamed = new Map<number, string>();
  private readonly byNewName = new Map<string, number>();
  /** Each slot is four numbers: a row plus one, or 0; its hash; and where its cell starts and ends in the text. */
  private readonly slots: Int32Array;
  /** Labels that are small whole numbers need no hash: this has each one's row plus one, or 0. */
  private readonly byNumber: Int32Array;

  /** A name is the cells of these columns, joined by spaces. */
  constructor(rows: StoredRows, columns: readonly number[]) {
    this.rows = rows;
    this.columns = columns;
    this.slots = new Int32Array(4 * 2 ** Math.ceil(Math.log2(1.5 * rows.length + 1)));
    this.byNumber = new Int32Array(NUMBERS_PER_ROW * rows.length);
    for (let row = 0; row < rows.length; row++) this.add(row);
  }

  /** As the roll has it. */
  name(row: number): string {
    const { rows, columns } = this;
    return columns.length === 1
      ? rows.cell(row, columns[0]).trim()
      : joinedCells(columns.map((column) => rows.cell(row, column)));
  }

  label(row: number): string {
    return this.renamed.get(row) ?? this.name(row);
  }

  rename(row: number, label: string): void {
    this.renamed.set(row, label);
    this.byNewName.set(looseName(label), row);
  }

  /** The row, `NOBODY` or `SEVERAL`. */
  find(name: string): number {
    const row = this.exactly(name);
    if (row !== NOBODY) return this.twins.has(row) ? SEVERAL : row;
    const rows = this.fitting(name);
    return rows.length > 1 ? SEVERAL : (rows[0] ?? NOBODY);
  }

  /** The rows that a name fits best: as it is written, or else in the same order, or else turned round. */
  fitting(name: string): number[] {
    const { slots } = this;
    const [hash, loose] = [hashOf(name), looseName(name)];
    const alike: number[] = [];
    for (let slot = this.firstSlot(hash); slots[slot] !== 0; slot = (slot + 4) & (slots.length - 1))
      if (slots[slot + 1] === hash) alike.push(slots[slot] - 1);
    const isTurned = (row: number): boolean => {
      const [typed, own] = [name, this.name(row)].map(wordsOfName);
      return isTurnedRound(typed, own) || isTurnedRound(own, typed);
    };
    const tiers = [
      [this.exactly(name)],
      [this.rowOfNumber(loose), ...alike.filter((row) => looseName(this.name(row)) === loose)],
      alike.filter(isTurned),
    ];
    const best = tiers.map((rows) => rows.filter((row) => row !== NOBODY)).find(({ length }) => length > 0);
    return (
      best?.flatMap((row) => this.twins.get(row) ?? row) ??
      (this.byNewName.has(loose) ? [this.byNewName.get(loose) as number] : [])
    );
  }

  private exactly(name: string): number {
    const { slots } = this;
    const numbered = this.rowOfNumber(name);
    if (numbered !== NOBODY) return numbered;
    const hash = hashOf(name);
    for (let slot = this.firstSlot(hash); slots[slot] !== 0; slot = (slot + 4) & (slots.length - 1))
      if (slots[slot + 1] === hash && (this.spells(slot, name) || this.name(slots[slot] - 1) === name))
        return slots[slot] - 1;
    return NOBODY;
  }

  private rowOfNumber(name: string): number {
    let number = 0;
    for (let at = 0; at < name.length && number >= 0; at++) number = withDigit(number, name.charCodeAt(at), at);
    return name !== "" && number >= 0 && number < this.byNumber.length ? this.byNumber[number] - 1 : NOBODY;
  }

  private firstSlot(hash: number): number {
    return (hash << 2) & (this.slots.length - 1);
  }

  /** Whether a slot's cell is this name, in plain ASCII. Most are, and need no string made of them. */
  private spells(slot: number, name: string): boolean {
    const { text } = this.rows;
    const from = this.slots[slot + 2];
    if (this.slots[slot + 3] - from !== name.length || name === "") return false;
    for (let at = 0; at < name.length; at++)
      if (text[from + at] !== name.charCodeAt(at) || text[from + at] > 127) return false;
    return true;
  }

  private add(row: number): void {
    const { rows, columns, slots, byNumber } = this;
    const { text } = rows;
    const { count, bounds, parsed } = rows.split(row);
    // Most names lie in the text as they are, and are read there.
    const inPlace = !parsed && columns.length === 1 && columns[0] < count;
    const from = inPlace ? bounds[2 * columns[0]] : 0;
    const to = inPlace ? bounds[2 * columns[0] + 1] : 0;
    let [number, length, at] = [to > from ? 0 : -1, 0, from];
    for (; at < to && number >= 0; at++) number = withDigit(number, text[at], at - from);
    if (!inPlace && /^(0|[1-9]\d*)$/.test(this.name(row))) number = Number(this.name(row));
    if (number >= 0 && number < byNumber.length)
      return byNumber[number] > 0 ? this.addTwin(byNumber[number] - 1, row) : void (byNumber[number] = row + 1);
    for (at = from; at < to && length < codes.length && isSimple(text[at], text[from]); at++)
      if ((codes[length] = FOLDED[text[at]]) !== 0) length++;
    if (length === 0 && this.name(row) === "") return void this.blanks++;
    const hash = inPlace && at === to ? ringHash(length) : hashOf(this.name(row));
    let slot = this.firstSlot(hash);
    for (; slots[slot] !== 0; slot = (slot + 4) & (slots.length - 1))
      if (slots[slot + 1] === hash && this.name(slots[slot] - 1) === this.name(row))
        return this.addTwin(slots[slot] - 1, row);
    slots[slot] = row + 1;
    slots[slot + 1] = hash;
    slots[slot + 2] = from;
    slots[slot + 3] = to;
  }

  private addTwin(first: number, row: number): void {
    if (!this.twins.get(first)?.push(row)) this.twins.set(first, [first, row]);
  }
}

export function joinedCells(cells: readonly (string | undefined)[]): string {
  return cells.flatMap((cell = "") => cell.trim() || []).join(" ");
}
