/** Exact decimal numbers: `digits` × 10^−`places`. */
export interface Decimal {
  readonly digits: bigint;
  readonly places: number;
}

const MOST_PLACES = 400;

const POWERS: bigint[] = [];

function powerOfTen(exponent: number): bigint {
  return (POWERS[exponent] ??= 10n ** BigInt(exponent));
}

/** Reads `12`, `-0.5`, `.5` or `1e-3`; `undefined` for anything else. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!match || text.length > MOST_PLACES) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const places = fraction.length - Number(exponent);
  if (whole + fraction === "" || Math.abs(places) > MOST_PLACES) return undefined;
  const digits = BigInt(sign + whole + fraction);
  return places >= 0 ? { digits, places } : { digits: digits * powerOfTen(-places), places: 0 };
}

/** The nearest floating-point number. */
export function toNumber({ digits, places }: Decimal): number {
  return Number(`${digits}e-${places}`);
}

export function isEqual(one: Decimal, other: Decimal): boolean {
  return one.digits * powerOfTen(other.places) === other.digits * powerOfTen(one.places);
}

/** A number if that is read back as exactly this, and else all its digits. It must not be negative. */
export function exactForm(decimal: Decimal): number | string {
  const number = toNumber(decimal);
  const again = parseDecimal(String(number));
  if (again && isEqual(again, decimal)) return number;
  const text = String(decimal.digits).padStart(decimal.places + 1, "0");
  return decimal.places === 0 ? text : `${text.slice(0, -decimal.places)}.${text.slice(-decimal.places)}`;
}

export function greatestCommonDivisor(one: bigint, other: bigint): bigint {
  while (other !== 0n) [one, other] = [other, one % other];
  return one;
}

const MISSING = -1;
const MOST_DIGITS = 2n ** 64n - 1n;

/** A column of decimals that are not negative, with gaps. It lies outside the heap, but for any of over 19 digits. */
export class Decimals {
  readonly length: number;
  /** The most that any has. */
  places = 0;
  /** How many are set. */
  count = 0;
  private readonly digits: BigUint64Array;
  private readonly ownPlaces: Int16Array;
  private readonly long = new Map<number, bigint>();

  constructor(length: number) {
    this.length = length;
    this.digits = new BigUint64Array(length);
    this.ownPlaces = new Int16Array(length).fill(MISSING);
  }

  at(index: number): Decimal | undefined {
    const places = this.ownPlaces[index];
    return places === MISSING ? undefined : { digits: this.long.get(index) ?? this.digits[index], places };
  }

  /** It must be a gap. */
  set(index: number, { digits, places }: Decimal): void {
    if (digits > MOST_DIGITS) this.long.set(index, digits);
    else this.digits[index] = digits;
    this.ownPlaces[index] = places;
    this.places = Math.max(this.places, places);
    this.count++;
  }

  /** The digits that one has with the column's `places`. A gap counts as 1. */
  scaled(index: number): bigint {
    const places = this.ownPlaces[index];
    if (places === MISSING) return powerOfTen(this.places);
    return (this.long.get(index) ?? this.digits[index]) * powerOfTen(this.places - places);
  }
}
