import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { InputError } from "../../src/index.js";
import { edgeText, read } from "./read.js";
import { randomTable } from "./table-shapes.js";

const TRIALS = 400;

test.each(["edges", "nominations", "matrix", "all pairs"])(
  "a network written as %s is read as itself, or is asked about",
  async (shape) => {
    const random = new Random(shape.length);
    let right = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      const { text, edges, names } = randomTable(random, shape);
      const outcome = await read(text).catch((error) => error);
      if (outcome instanceof Error) {
        expect(outcome, text).toBeInstanceOf(InputError);
        for (const { options } of outcome.choices ?? [])
          expect(await read(text, options).catch(({ message }) => message), text).not.toBe(outcome.message);
        continue;
      }
      expect((await read(text, outcome.options)).edges, text).toEqual(outcome.edges);
      // A matrix may have been written without its labels.
      const numbered = edges.map((edge) => edgeText(...edge.split("~").map((name) => String(names.indexOf(name) + 1))));
      const found = outcome.edges.join();
      if (shape !== "matrix" || found !== numbered.sort().join()) expect(found, text).toBe(edges.join());
      right++;
    }
    // One table in ten has several kinds of tie, which is always a question.
    expect(right).toBeGreaterThan(0.75 * TRIALS);
  },
);
