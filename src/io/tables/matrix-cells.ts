/** A matrix's cells. A value that may be a code for "no answer" is a question, and so is a value in nearly every cell. */
import { listed } from "../../base/words.js";
import type { Reading } from "../reading.js";
import { FAR, isCode } from "./codes.js";

/** A rating has at most so many steps. */
const LONGEST_SCALE = 10;
/** No real network of more than a few people has this share of all ties. */
const NEARLY_ALL = 0.85;
const FEWEST_PEOPLE = 5;

export class MatrixCells {
  private readonly reading: Reading;
  /** The values that may be codes, with the first line of each. */
  private readonly codes = new Map<number, number>();
  private readonly sources = new Set<number>();
  private ties = 0;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  add(source: number, target: number, value: number, line: number): void {
    if (value === 0) return;
    const { builder, values } = this.reading;
    builder.addEdge(source, target);
    values.weigh(value, line);
    if (source === target) return;
    this.sources.add(source);
    this.ties++;
    if (value > 1 && (value === 9 || isCode(String(value))) && !this.codes.has(value)) this.codes.set(value, line);
  }

  /** `size` is the number of columns. */
  finish(size: number): void {
    const { reading, codes } = this;
    const { values } = reading;
    const usual = [...values.weights].filter((value) => value > 0 && !codes.has(value));
    const scale =
      usual.length > 0 && usual.length <= LONGEST_SCALE && usual.every(Number.isInteger)
        ? Math.max(...usual)
        : Infinity;
    const apart = [...codes.keys()].filter(
      (code) => code > (code === 9 ? scale + 3 : Math.min(FAR * scale, scale + 50)),
    );
    if (apart.length > 0 && !values.isSettled)
      reading.askUnless(
        "all-ties",
        reading.error(
          codes.get(apart[0]),
          `${listed(apart.map(String))} is far from the other values, and may stand for a missing answer`,
        ),
        "It is a tie",
        [{ summary: "It is no tie", options: { where: ["weight>0", `weight!=${apart.join()}`] } }],
      );
    if (size >= FEWEST_PEOPLE && this.ties >= NEARLY_ALL * this.sources.size * (size - 1) && this.sources.size > 2)
      values.askAboutWeights();
  }
}
