/** Rounds of cuts on the LP. They come early, as they sharpen all the rest, and go on as far as they close the gap. */
import { clamp } from "../../../base/numbers.js";
import { Random } from "../../../base/random.js";
import { findLocalCuts } from "../../cuts/local.js";
import { addCuts } from "../../cuts/separate.js";
import { withCuts, type LpPoint } from "../../lp/solve-lp.js";
import { anyProgram, stopAt, type Subsolver } from "../subsolver.js";
import { isBoundsTurn, tightening, type Bounding } from "./lp.js";
import { secondsSavedBy } from "./tree.js";

/** Tuned on the paper's networks, as is the rest. The share moves within these limits. */
const MOST_SHARE = 4;
const LEAST_SHARE = 0.05;
/** After each step the share keeps this much of itself, and gains this much for closing the whole gap. */
const MEMORY = 0.5;
const REWARD = 10;
/** A gap counts as at least this many columns. */
const LEAST_GAP = 0.5;
/** Deep in a tree, a step is worth this share of what the last gained at the root. It goes first if that saves the tree a multiple of its time. */
const NEXT_RISE = 0.1;
const SAVING_MARGIN = 2;
/** Each step may make this many more rounds than the last. */
const ROUNDS = 10;
const PASSES = 4;
const GROWTH = 0.1;
const HURRIED_SHARE = 0.1;
/** No step starts with less time than this many passes. */
const LEAST_PASSES = 2;
/** A step is allowed this many times its planned length, so that its last round can finish. */
const ALLOWANCE = 4;

/** Once a step lifts the bound by fewer columns than this, the next looks for local cuts first, on a large program. */
const STALLED_RISE = 1.5;
const LOCAL_COLUMNS = 1000;
/** That search may take this many times the planned length. After each that finds nothing, more steps go without. */
const LOCAL_ALLOWANCE = 2;

interface Cutting extends Bounding {
  readonly from: LpPoint;
  readonly rounds: number;
  readonly seed: number;
  /** The best set, if local cuts are wanted. */
  readonly best?: Uint8Array;
  readonly withoutMixing: boolean;
}

export const cutting: Subsolver<Cutting, { point: LpPoint; localCuts: number }> = {
  name: "cuts",
  doing: "adding cuts",
  takes: anyProgram,
  run(input, tools) {
    const { program, from, rounds, seed, best } = input;
    const control = { ...tightening(input, tools), withoutMixing: input.withoutMixing };
    const local =
      best && findLocalCuts(program, from, best, new Random(seed), stopAt(tools, LOCAL_ALLOWANCE / ALLOWANCE));
    const start = local?.count ? withCuts(program, from, local, control) : from;
    const windUp = stopAt(tools, (best ? tools.used() : 0) + 1 / ALLOWANCE);
    return { point: addCuts(program, start, rounds, seed, { ...control, windUp }), localCuts: local?.count ?? 0 };
  },
  plan(component) {
    // `localStep` next looks for local cuts, and `barren` such steps in a row have found none.
    const notes = component.notesOf("cuts", { share: MOST_SHARE, localStep: 1, barren: 0 });
    /** The point from which cuts go on. The guide keeps the best one. */
    let latest: LpPoint | undefined;
    return {
      share({ hurried, horizon }) {
        if (!component.solved || component.isRunning("cuts") || horizon <= LEAST_PASSES * component.pass) return 0;
        if (hurried) return isBoundsTurn(component, horizon) ? Infinity : 0;
        const { rise, seconds } = component.lastCuts;
        return secondsSavedBy(NEXT_RISE * rise, component, horizon) > SAVING_MARGIN * seconds ? Infinity : notes.share;
      },
      next({ hurried, horizon, length }) {
        const { program, guide, incumbent } = component;
        if (!guide) return undefined;
        const { plain, sharp } = guide;
        const { count } = component.spendingOf("cuts");
        const stalled = count >= notes.localStep && component.lastCuts.rise < STALLED_RISE * component.unit;
        const local = stalled && !hurried && program.columnCount >= LOCAL_COLUMNS && component.uses("local-cuts");
        const input = { program, from: latest ?? sharp, enough: incumbent.cost, rounds: ROUNDS * (1 + count) };
        return {
          input: {
            ...input,
            withoutMixing: !component.uses("mixing-cuts"),
            seed: component.random.seed(),
            best: local ? incumbent.chosen : undefined,
          },
          seconds: ALLOWANCE * (hurried ? HURRIED_SHARE * horizon : length(PASSES, GROWTH)),
          learn(output, seconds) {
            const point = output && component.file(output.point);
            if (local) notes.localStep = count + 1 + (notes.barren = output?.localCuts ? 0 : notes.barren + 1);
            const rise = Math.max(0, (point ?? sharp).bound - sharp.bound);
            latest = point ?? latest;
            component.lastCuts = { rise, seconds };
            if (point && rise > 0) component.guide = { plain, sharp: point };
            const closed = rise / Math.max(LEAST_GAP * component.unit, incumbent.cost - 1 - sharp.bound);
            notes.share = clamp(MEMORY * notes.share + REWARD * closed, LEAST_SHARE, MOST_SHARE);
          },
        };
      },
    };
  },
};
