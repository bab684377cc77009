/** Whom each name in the ties means. One that is near someone's, or fits two, is a question. */
import { ask, type Offer } from "../../base/ask.js";
import { InputError, type TypedName } from "../../base/errors.js";
import { inWords } from "../../base/voice.js";
import { counted, listed, quoted, someOf } from "../../base/words.js";
import type { Ties } from "../../network/builder.js";
import { typedNameText } from "../account.js";
import type { Reading } from "../reading.js";
import { isInteger, isMissing } from "../tables/cells.js";
import { isCode } from "../tables/codes.js";
import { peopleIn } from "../tables/lists.js";
import type { Naming } from "./id-column.js";
import { NOBODY, SEVERAL, type NameIndex } from "./name-index.js";
import { nearestOn } from "./near.js";

/** In place of a person: a mark such as NA, or a name that the user has said is nobody's. */
const MARK = -3;
const MOST_NAMES_SHOWN = 50;
const MOST_ROWS_KEPT = 1000;

/** A name that is not plainly one person's. */
interface Stray {
  readonly typed: string;
  readonly rows: number[];
  ties: number;
  /** The rows of the roll that it fits, or else the nearest. */
  readonly candidates: readonly number[];
  readonly fits: boolean;
  /** Whether it was met anywhere that no alias covers. */
  met: boolean;
}

export class TypedNames {
  /** By row of the roll: whether any name means that person, or may. */
  readonly inTies: Uint8Array;
  private readonly reading: Reading;
  private readonly rollName: string;
  private readonly index: NameIndex;
  /** By name in the ties: its person, or −1 if it needs `parts`. */
  private readonly person: Int32Array;
  private readonly parts = new Map<number, readonly string[]>();
  private readonly strays = new Map<string, Stray>();
  private readonly nearest: (name: string) => number[];

  constructor(reading: Reading, rollName: string, index: NameIndex, naming: Naming, count: number) {
    const { meanings } = reading.options;
    this.reading = reading;
    this.rollName = rollName;
    this.index = index;
    this.nearest = nearestOn(index);
    this.person = new Int32Array(count).fill(-1);
    this.inTies = new Uint8Array(index.rows.length);
    const knows = (name: string): boolean => index.find(name) !== NOBODY || meanings?.of(name, true) !== undefined;
    for (let vertex = 0; vertex < count; vertex++) {
      const name = naming(vertex);
      const found = meanings?.of(name, true) ? NOBODY : index.find(name);
      if (found >= 0) this.inTies[(this.person[vertex] = found)] = 1;
      else this.parts.set(vertex, peopleIn(name, knows));
      for (const part of found >= 0 ? [] : (this.parts.get(vertex) ?? []))
        for (const row of meanings?.of(part, true)?.keys() ?? [0]) {
          const meant = this.meaningOf(part, row);
          for (const person of typeof meant === "number" ? [meant] : meant.candidates) this.inTies[person] = 1;
        }
    }
  }

  /** The names that lose their ties, or will unless a question about them is answered. */
  get offRoll(): TypedName[] {
    return [...this.strays.values()].filter(({ met }) => met).map((stray) => this.listed(stray));
  }

  personOf(name: number, line?: number): number {
    const [only, other] = this.parts.get(name) ?? [];
    const meant = only === undefined || other !== undefined ? (this.person[name] ?? -1) : this.meaningOf(only, line);
    return typeof meant === "number" ? Math.max(-1, meant) : -1;
  }

  /**
   * Rewrites the ties in place. `lost` counts those to a name that is near nobody's, unless it fills a form's unused
   * places, and `atStake` those that a question will settle.
   */
  retie({ chunks }: Ties): { chunks: Int32Array[]; lost: number; atStake: number } {
    const { person, parts, reading } = this;
    const more: number[] = [];
    const fillers = new Set<Stray>();
    const lostTo = new Map<Stray, number>();
    let [first, skipped, atStake] = [0, 0, 0];
    const kept = chunks.map((chunk) => {
      let [written, last] = [0, ""];
      for (let at = 0; at < chunk.length; at += 2) {
        const one = chunk[at];
        const other = chunk[at + 1];
        if (person[one] >= 0 && person[other] >= 0) {
          chunk[written++] = person[one];
          chunk[written++] = person[other];
          continue;
        }
        while (reading.untied[skipped] <= first + at / 2 + skipped) skipped++;
        const line = reading.lineOf(first + at / 2 + skipped);
        const [sources, targets] = [one, other].map(
          (name) => parts.get(name)?.map((part) => this.meaningOf(part, line)) ?? [person[name]],
        );
        for (const ends of sources.flatMap((from) => targets.map((to) => [from, to]))) {
          if (ends.includes(MARK)) continue;
          const strays = ends.filter((end) => typeof end !== "number");
          if (strays.length === 0) more.push(...(ends as number[]));
          for (const stray of strays) {
            stray.ties++;
            if (line && stray.rows.at(-1) !== line && stray.rows.length < MOST_ROWS_KEPT) stray.rows.push(line);
          }
          const far = strays.findLast(({ candidates }) => candidates.length === 0);
          if (far) lostTo.set(far, (lostTo.get(far) ?? 0) + 1);
          else atStake += Number(strays.length > 0);
          if (far && (last === `${one} ${other}` || isCode(far.typed))) fillers.add(far);
        }
        last = `${one} ${other}`;
      }
      first += chunk.length / 2;
      return written === chunk.length ? chunk : chunk.subarray(0, written);
    });
    const lost = [...lostTo].reduce((sum, [stray, count]) => sum + (fillers.has(stray) ? 0 : count), 0);
    return { chunks: [...kept, Int32Array.from(more)], lost, atStake };
  }

  /** Asks about the names that may be someone's, and notes those that are dropped. */
  settle(): void {
    const { reading } = this;
    const met = [...this.strays.values()].filter((stray) => stray.met);
    const open = met.filter(({ candidates, fits }) => fits || (candidates.length > 0 && !reading.options.dropUnknown));
    if (open.length > 0) throw this.question(open);
    const ties = met.reduce((sum, stray) => sum + stray.ties, 0);
    if (met.length > 0)
      reading.note(
        undefined,
        `${counted(met.length, "name is", "names are")} not on the roll, so ${counted(ties, "tie was", "ties were")} dropped: ${someOf(
          met.map(({ typed }) => typed),
          10,
        )}`,
      );
  }

  /** A row of the roll, `MARK`, or what is known of a name that is not settled. */
  private meaningOf(typed: string, line: number | undefined): number | Stray {
    const { index, reading, strays } = this;
    const alias = reading.options.meanings?.meaning(typed, line, true);
    const found = alias === "" ? MARK : index.find(alias ?? typed);
    if (found >= 0 || found === MARK) return found;
    if (alias !== undefined) {
      const cause =
        found === SEVERAL ? `fits ${listed(index.fitting(alias).map((row) => quoted(index.label(row))))}` : "is nobody";
      throw new InputError(
        `the alias for ${quoted(typed)} is ${quoted(alias)}, which ${cause} in ${this.rollName}. Spell it as the roll has it`,
      );
    }
    if (found === NOBODY && isMissing(typed)) return MARK;
    const fits = found === SEVERAL;
    const stray = strays.get(typed) ?? {
      typed,
      rows: [],
      ties: 0,
      fits,
      met: false,
      candidates: fits ? index.fitting(typed) : this.nearest(typed),
    };
    strays.set(typed, stray);
    if (reading.options.nearest && stray.candidates.length === 1) return stray.candidates[0];
    stray.met = true;
    return stray;
  }

  private listed({ typed, rows, ties, candidates }: Stray): TypedName {
    return { typed, rows, ties, candidates: candidates.map((row) => this.index.label(row)) };
  }

  private question(open: readonly Stray[]): InputError {
    const names = open.map((stray) => this.listed(stray));
    const [single, several] = [true, false].map((one) =>
      names.filter(({ candidates }) => (candidates.length === 1) === one),
    );
    const nearest = single.length > 0 && { nearest: true };
    const taking =
      single.length === 1
        ? `${quoted(single[0].typed)} is ${quoted(single[0].candidates[0])}`
        : `Take each of the ${single.length} for the one suggested`;
    const dropped = (list: readonly TypedName[]): object =>
      list.length > 0 ? { alias: list.map(({ typed }) => `${typed}=`) } : {};
    const offers: Offer[] = [
      ...(several.length === 1 ? several[0].candidates : []).map((label) => ({
        summary: `${quoted(several[0].typed)} is always ${quoted(label)}${nearest ? `. ${taking}` : ""}`,
        options: { alias: [`${several[0].typed}=${label}`], ...nearest },
      })),
      ...(nearest
        ? [
            {
              summary: `${taking}${
                several.length > 0
                  ? `. Drop the ties of ${someOf(
                      several.map(({ typed }) => typed),
                      3,
                    )}`
                  : ""
              }`,
              options: { ...nearest, ...dropped(several) },
            },
          ]
        : []),
      {
        summary: `Drop the ties of ${names.length > 1 ? `all ${names.length}` : quoted(names[0].typed)}`,
        options: {
          ...(open.some(({ fits }) => !fits) && { dropUnknown: true }),
          ...dropped(names.filter((_, at) => open[at].fits)),
        },
      },
    ];
    const zeros = names.every(({ typed }) => isInteger(typed)) && !open.some(({ fits }) => fits);
    const cause = zeros
      ? `${counted(names.length, "id differs", "ids differ")} from those in ${this.rollName} only by leading zeros, which spreadsheets drop`
      : `${counted(names.length, "name is", "names are")} not plainly one person in ${this.rollName}`;
    const lines = names.slice(0, MOST_NAMES_SHOWN).map((name) => `\n    ${typedNameText(name)}`);
    const rest = names.length > MOST_NAMES_SHOWN ? `\n    and ${names.length - MOST_NAMES_SHOWN} more` : "";
    const byRow = several.length > 0 ? "\n  A file of aliases can say who is meant in each row." : "";
    return Object.assign(
      ask(this.reading.error(undefined, cause + inWords(`:${lines.join("")}${rest}${byRow}`, ".")), offers),
      {
        names,
      },
    );
  }
}
