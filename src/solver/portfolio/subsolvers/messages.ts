/** Message passing. It leads where short cycles are few, and all threads can share one run. */
import { isCover, type Program } from "../../../model/program.js";
import { mend } from "../../heuristics/greedy/mend.js";
import { leaningsOf, type Guide } from "../../heuristics/guide.js";
import { passMessages, type Passing } from "../../heuristics/message-passing.js";
import { ordinaryCost, typicalCost } from "../../lp/scales.js";
import { roomForTotals } from "../../teams/totals.js";
import { anyProgram, progressOf, type Subsolver } from "../subsolver.js";
import { inTeam } from "../teamwork.js";

/** Smaller programs have better searches. */
const LEAST_COLUMNS = 1000;
/** Columns are decided where their reduced cost passes this share of the typical cost. */
const MARGIN = 0.45;
/** The chance that a run on one thread leans towards the best set. */
const LEANING_CHANCE = 0.4;
/** Mending the set at the end takes about this many times as long as the set-up would on one thread. */
const ENDING = { cover: 0.6, excused: 2.5 };

interface Messaging extends Pick<Passing, "seed" | "toward" | "totals"> {
  readonly program: Program;
  /** Only without excuses, and once there is an LP: it says which columns need no messages. */
  readonly guide?: Guide;
}

type Output = Uint8Array | null;

export const messaging: Subsolver<Messaging, Output> = {
  name: "messages",
  doing: "passing messages",
  role: "search",
  passes: 2,
  teams: true,
  takes: anyProgram,
  run: inTeam(({ program, guide, ...passing }, team, tools) => {
    const scale = guide ? typicalCost(program, guide.sharp.x) : ordinaryCost(program);
    const state = guide && leaningsOf(guide, MARGIN * scale);
    const progress = progressOf(tools, team.size * (isCover(program) ? ENDING.cover : ENDING.excused));
    const chosen = passMessages(program, { ...passing, state, scale, progress }, team);
    return chosen && mend(program, chosen);
  }),
  plan(component) {
    const { program, incumbent, random } = component;
    return {
      isReady: () => program.columnCount >= LEAST_COLUMNS,
      next({ members, inTeam }) {
        const toward = !inTeam && random.fraction() < LEANING_CHANCE ? incumbent.chosen : undefined;
        const totals = roomForTotals(program.columnCount, members);
        const guide = isCover(program) ? component.guide : undefined;
        return {
          input: { program, guide, toward, totals, seed: random.seed() },
          learn(chosen) {
            const found = component.admit(chosen);
            // A run that leans on the best set says nothing of how well this search does by itself.
            return toward ? undefined : found;
          },
        };
      },
    };
  },
};
