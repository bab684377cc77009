/** Looks for parts that few priced rows join, once the tree of the whole has turned out to be large. */
import type { Start } from "../../exact/ladder.js";
import { findSplit, type Split } from "../../exact/parts.js";
import type { Program } from "../../program/program.js";
import { stopAt, type Kind } from "../step.js";

/** It mostly ends far sooner. */
const PASSES = 20;

export const splitting: Kind<{ program: Program; start: Start; seed: number }, Split | undefined> = {
  name: "split",
  doing: "looking for parts",
  run: ({ program, start, seed }, tools) => findSplit(program, start, seed, stopAt(tools)),
  plan: (block) => ({
    share: () => (block.forest?.wantsSplit && !block.isRunning("split") ? Infinity : 0),
    next() {
      const { program, forest, incumbent } = block;
      return (
        forest && {
          input: { program, start: forest.beginSplit(), seed: block.nextSeed() },
          seconds: PASSES * block.pass,
          learn: (split) => split && forest.adopt(split, incumbent.chosen),
        }
      );
    },
  }),
};
