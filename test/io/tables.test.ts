import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { InputError } from "../../src/index.js";
import { streamSource } from "../../src/io/bytes/source.js";
import { openText } from "../../src/io/bytes/text.js";
import { chooseReading } from "../../src/io/tables/choice.js";
import { edgeText, pasted, read } from "./read.js";
import { randomTable } from "./table-shapes.js";

const TRIALS = 400;
/** These say what was left out of a reading, and cast no doubt on it. */
const ROUTINE = /: dropped |to mean nobody|one end only/;

test.each(["edges", "nominations", "matrix", "all pairs"])(
  "a network written as %s is read as itself, or with a message",
  async (shape) => {
    const random = new Random(shape.length);
    let right = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      const { text, edges, names } = randomTable(random, shape);
      const outcome = await read(text).catch((error) => error);
      if (outcome instanceof Error) {
        expect(outcome, text).toBeInstanceOf(InputError);
        continue;
      }
      expect((await read(text, outcome.options)).edges, text).toEqual(outcome.edges);
      // A matrix may have been written without its labels.
      const numbered = edges.map((edge) => edgeText(...edge.split("~").map((name) => String(names.indexOf(name) + 1))));
      const found = outcome.edges.join();
      if (found === edges.join() || (shape === "matrix" && found === numbered.sort().join())) right++;
      else
        expect(
          outcome.warnings.split("\n").filter((line) => line && !ROUTINE.test(line)),
          text,
        ).not.toEqual([]);
    }
    expect(right).toBeGreaterThan(0.9 * TRIALS);
  },
);

test.each(["edges", "nominations", "all pairs"])(
  "advice on %s, when pasted, gives the reading that it describes",
  async (shape) => {
    const random = new Random(7 * shape.length);
    let tried = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      const { text } = randomTable(random, shape);
      const said = await read(text).then(
        ({ warnings }) => warnings,
        ({ message }) => message,
      );
      for (const [, line, summary] of said.matchAll(/^ {4}(--.*)\n {8}(.*)$/gm)) {
        const whole = await openText(streamSource("input", [Buffer.from(text)]), undefined, () => {});
        expect(chooseReading(whole, pasted(line)).proposal.summary, `${line}\n${text}`).toBe(summary);
        tried++;
      }
    }
    expect(tried).toBeGreaterThan(0);
  },
);
