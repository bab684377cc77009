/** Message passing. It leads where short cycles are few, and all threads can share one run. */
import { isCover, type Cover } from "../../../model/program.js";
import { roomForCore, type CoreRoom } from "../../heuristics/core-rows.js";
import { repair } from "../../heuristics/greedy/iga.js";
import { leaningsOf, type Guide } from "../../heuristics/guide.js";
import { passMessages, type Passing } from "../../heuristics/message-passing.js";
import { typicalCost } from "../../lp/scales.js";
import { roomForTotals } from "../../teams/totals.js";
import { progressOf, type Subsolver } from "../subsolver.js";
import { inTeam } from "../teamwork.js";

/** Smaller programs have better searches. */
const LEAST_COLUMNS = 1000;
/** Columns are decided where their reduced cost passes this share of the typical cost. */
const MARGIN = 0.45;
/** The chance that a run on one thread leans towards the best set. */
const LEANING_CHANCE = 0.4;
/** The repair at the end takes about this share of the time that the set-up did. */
const ENDING = 0.8;

interface Messaging extends Pick<Passing, "seed" | "toward" | "totals" | "core"> {
  readonly program: Cover;
  readonly guide: Guide;
}

type Output = Uint8Array | null;

export const messaging: Subsolver<Messaging, Output, Cover> = {
  name: "messages",
  doing: "passing messages",
  role: "search",
  passes: 2,
  teams: true,
  takes: isCover,
  run: inTeam(({ program, guide, ...passing }, team, tools) => {
    const scale = typicalCost(program, guide.sharp.x);
    const state = leaningsOf(guide, MARGIN * scale);
    const chosen = passMessages(program, { ...passing, state, scale, progress: progressOf(tools, ENDING) }, team);
    return chosen && repair(program, chosen);
  }),
  plan(component) {
    const { program, incumbent, random } = component;
    let core: CoreRoom | undefined;
    return {
      isReady: () => component.guide !== undefined && program.columnCount >= LEAST_COLUMNS,
      next({ members, inTeam }) {
        if (members > 1 && core?.counts.length !== members) core = roomForCore(program, members);
        const toward = !inTeam && random.fraction() < LEANING_CHANCE ? incumbent.chosen : undefined;
        const shared = { core: members > 1 ? core : undefined, totals: roomForTotals(program.columnCount, members) };
        return (
          component.guide && {
            input: { program, guide: component.guide, toward, ...shared, seed: random.seed() },
            learn: (chosen) => component.admit(chosen),
          }
        );
      },
    };
  },
};
