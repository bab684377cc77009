/**
 * The back end on a waivable program, from the best set. Its cuts lift the bound far above our LP where the network is
 * made of cliques, and elsewhere it stays below. It keeps its thread while it leads, as a new start loses its tree.
 */
import { entryCount, type Outcome } from "../../../model/program.js";
import { costUnit, TOO_WIDE } from "../../backends/backend.js";
import { solveWaivable, type WaivableRequest } from "../../waivers/back-end.js";
import type { News } from "../host.js";
import { backendControls, type Subsolver } from "../subsolver.js";
import type { WaivableState } from "./block.js";
import { suitsTreeAlone } from "./tree.js";

/** Tuned on school networks and the paper's, as is the rest. Beyond this, its first LP alone takes minutes. */
const MOST_ENTRIES = 400_000;
/** It is given up if, after this share of its time, its gap is still this many times ours. */
const TRIAL_SHARE = { covering: 0.3, reaching: 0.55 };
const MOST_BEHIND = 1.1;
/** With one thread, its first attempt has these seconds, and each later one twice as many. */
const FIRST_SECONDS = 4;
const SHARE_OF_HORIZON = 0.6;
/** On a program that suits our tree, it is a second try after these seconds. */
const TREE_SECONDS = 120;

type Proving = Pick<WaivableRequest, "program" | "start" | "seed" | "x">;

export const proving: Subsolver<Proving, Outcome | undefined, WaivableState> = {
  name: "waived-back-end",
  doing: "branching in the back end",
  async run(input, tools) {
    const backend = await tools.backend();
    return backend && solveWaivable(backend, { ...input, ...backendControls(tools) });
  },
  plan(component) {
    const { program, incumbent, host } = component;
    const spending = component.spendingOf("waived-back-end");
    // Under a budget, it gets further with rows from our LP.
    const reaches = program.budget !== undefined;
    let usable = entryCount(program.cover) <= MOST_ENTRIES;
    let [claimed, trialEnds] = [0, Infinity];
    const isBehind = (): boolean => incumbent.cost - claimed > MOST_BEHIND * (incumbent.cost - incumbent.proved);
    return {
      review() {
        if (host.workers.time < trialEnds || !isBehind()) return;
        usable = false;
        component.abandon("waived-back-end");
      },
      share() {
        const waits =
          component.searches === 0 ||
          (reaches && !component.point) ||
          (suitsTreeAlone(component) && component.totalSpent < TREE_SECONDS);
        return !usable || waits || spending.running.size > 0 ? 0 : host.workers.size > 1 ? Infinity : 1;
      },
      next({ horizon }) {
        const alone = host.workers.size === 1;
        trialEnds = Math.min(
          trialEnds,
          host.workers.time + (reaches ? TRIAL_SHARE.reaching : TRIAL_SHARE.covering) * horizon,
        );
        return {
          input: {
            program,
            start: incumbent.chosen,
            seed: component.nextSeed(),
            x: reaches ? component.point?.x : undefined,
          },
          seconds: alone ? Math.min(FIRST_SECONDS * 2 ** spending.count, SHARE_OF_HORIZON * horizon) : horizon,
          onNews: ({ claim = 0 }: News) => void (claimed = Math.max(claimed, claim)),
          learn(outcome) {
            usable &&= outcome !== undefined;
            if (outcome) component.hear({ chosen: outcome.chosen, claim: outcome.bound });
            if (!outcome?.finished || incumbent.gap <= 0) return;
            component.exhausted = true;
            if (costUnit(program.cover) > 1) host.warn(TOO_WIDE);
          },
        };
      },
    };
  },
};
