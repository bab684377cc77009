/** Finds a name in one column of a roll: exactly, or else without regard to case, spacing and Unicode composition. */
import { scramble } from "../../base/arrays.js";
import { wholeOf } from "../tables/cells.js";
import type { StoredRows } from "../tables/stored-rows.js";

export const NOBODY = -1;
/** The name is not exactly anyone's, and fits more than one person. */
export const SEVERAL = -2;

const [SPACE, QUOTE, COMMA, POINT, ZERO, NINE] = [32, 34, 44, 46, 48, 57];

/** What two spellings of a name share. A space stays between digits, as `1 2` is not 12. `2.0` is 2. */
export function looseName(name: string): string {
  const spaced = name
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/\s+/g, " ");
  return (wholeOf(spaced) ?? spaced)
    .replace(/(?<!\d) | (?!\d)/g, "")
    .toUpperCase()
    .toLowerCase()
    .normalize("NFC");
}

/** Ids are looked up directly while they are below this many times the number of people. */
const NUMBERS_PER_ROW = 4;

/** A number with one more character, which is at this place; −1 if that is not how a whole number is plainly written. */
function withDigit(number: number, code: number, place: number): number {
  return code < ZERO || code > NINE || (place > 0 && number === 0) ? -1 : 10 * number + code - ZERO;
}

const mixed = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193) + 1;
const lowered = (code: number): number => (code >= 65 && code <= 90 ? code + 32 : code);

/** Whether lowering a character is all that `looseName` does to it. In a number, a point or an exponent is not. */
function isSimple(code: number, first: number): boolean {
  return (
    code >= SPACE &&
    code < 127 &&
    code !== QUOTE &&
    !(first <= NINE && (code === POINT || code === COMMA || lowered(code) === 101))
  );
}

function hashOf(name: string): number {
  let simple = true;
  for (let at = 0; simple && at < name.length; at++) simple = isSimple(name.charCodeAt(at), name.charCodeAt(0));
  const text = simple ? name : looseName(name);
  let hash = 0;
  for (let at = 0; at < text.length; at++)
    if (text.charCodeAt(at) !== SPACE) hash = mixed(hash, lowered(text.charCodeAt(at)));
  return scramble(hash);
}

export class NameIndex {
  readonly rows: StoredRows;
  readonly column: number;
  /** The first two rows that have one label, and how many have none. */
  twins: readonly [number, number] | undefined;
  blanks = 0;
  /** Each slot is four numbers: a row plus one, or 0; its hash; and where its cell starts and ends in the text. */
  private readonly slots: Int32Array;
  /** Labels that are small whole numbers need no hash: this has each one's row plus one, or 0. */
  private readonly byNumber: Int32Array;

  constructor(rows: StoredRows, column: number) {
    this.rows = rows;
    this.column = column;
    this.slots = new Int32Array(4 * 2 ** Math.ceil(Math.log2(1.5 * rows.length + 1)));
    this.byNumber = new Int32Array(NUMBERS_PER_ROW * rows.length);
    for (let row = 0; row < rows.length; row++) this.add(row);
  }

  label(row: number): string {
    return this.rows.cell(row, this.column).trim();
  }

  /** The row, `NOBODY` or `SEVERAL`. */
  find(name: string): number {
    const { slots } = this;
    const numbered = this.rowOfNumber(name);
    if (numbered !== NOBODY) return numbered;
    const hash = hashOf(name);
    let found = /^[^a-z]*\d/i.test(name) ? this.rowOfNumber(looseName(name)) : NOBODY;
    for (let slot = this.firstSlot(hash); slots[slot] !== 0; slot = (slot + 4) & (slots.length - 1)) {
      if (slots[slot + 1] !== hash) continue;
      const row = slots[slot] - 1;
      if (this.spells(slot, name) || this.label(row) === name) return row;
      if (looseName(this.label(row)) === looseName(name)) found = found === NOBODY ? row : SEVERAL;
    }
    return found;
  }

  /** The labels that a name fits. */
  fitting(name: string): string[] {
    const { slots } = this;
    const labels = this.rowOfNumber(looseName(name)) === NOBODY ? [] : [looseName(name)];
    for (let slot = this.firstSlot(hashOf(name)); slots[slot] !== 0; slot = (slot + 4) & (slots.length - 1))
      labels.push(this.label(slots[slot] - 1));
    return labels.filter((label) => looseName(label) === looseName(name));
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
    if (this.slots[slot + 3] - from !== name.length) return false;
    for (let at = 0; at < name.length; at++)
      if (text[from + at] !== name.charCodeAt(at) || text[from + at] > 127) return false;
    return true;
  }

  private add(row: number): void {
    const { rows, column, slots } = this;
    const { text } = rows;
    rows.split(row);
    let from = column < rows.count ? rows.bounds[2 * column] : 0;
    let to = column < rows.count ? rows.bounds[2 * column + 1] : 0;
    // A cell in quotes may have spaces around its label.
    while (from < to && text[from] <= SPACE) from++;
    while (from < to && text[to - 1] <= SPACE) to--;
    let number = 0;
    for (let at = from; at < to && number >= 0; at++) number = withDigit(number, text[at], at - from);
    if (to > from && number >= 0 && number < this.byNumber.length) {
      if (this.byNumber[number] > 0) this.twins ??= [this.byNumber[number] - 1, row];
      else this.byNumber[number] = row + 1;
      return;
    }
    let [hash, at] = [0, from];
    for (; at < to && isSimple(text[at], text[from]); at++)
      if (text[at] !== SPACE) hash = mixed(hash, lowered(text[at]));
    if (hash === 0 && this.label(row) === "") return void this.blanks++;
    hash = at === to ? scramble(hash) : hashOf(this.label(row));
    let slot = this.firstSlot(hash);
    for (; slots[slot] !== 0; slot = (slot + 4) & (slots.length - 1))
      if (slots[slot + 1] === hash && this.label(slots[slot] - 1) === this.label(row))
        return void (this.twins ??= [slots[slot] - 1, row]);
    slots[slot] = row + 1;
    slots[slot + 1] = hash;
    slots[slot + 2] = from;
    slots[slot + 3] = to;
  }
}
