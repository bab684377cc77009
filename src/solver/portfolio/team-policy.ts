/** The part of the policy for vast components: when all threads run one step together, and for how long. */
import {
  fitsIn,
  isTooSlow,
  standingOf,
  usesTeams,
  withRole,
  type Entrant,
  type Order,
  type Situation,
} from "./situation.js";
import { TUNING } from "./tuning.js";

const { root, team } = TUNING;

/** The team's next step, if one is due. */
export function teamOrder(situation: Situation): Order | undefined {
  const { regime, stage, entrants, portion, secondsLeft } = situation;
  const leader = isDue(situation, meetingTime(situation)) ? teamLeader(situation) : undefined;
  const lps = withRole(situation, "lp");
  const tries = stage === "unsolved" ? 2 : 1;
  const lp = lps.find(({ ready, teams, statistics }) => ready && teams && statistics.steps < tries);
  const seconds = team.lp * portion * secondsLeft;
  // With structure and time, the LP on one thread is more exact. A short search gives a good set early, so it goes first.
  const isLpDue =
    (regime === "tangled" || regime === "hurried") &&
    leader?.statistics.steps !== 0 &&
    lps.every(({ running }) => running === 0) &&
    (stage === "unsolved" || fitsIn(situation, seconds));
  if (lp && isLpDue) return { entrant: entrants.indexOf(lp), seconds, inTeam: true };
  return (
    leader && { entrant: entrants.indexOf(leader), seconds: teamRun(situation, leader, secondsLeft), inTeam: true }
  );
}

/** The search that all threads run together, for as long as it gains and is not behind. */
export function teamLeader(situation: Situation): Entrant | undefined {
  const leads = (entrant: Entrant): boolean =>
    entrant.teams &&
    entrant.ready &&
    entrant.statistics.crashes === 0 &&
    // Its first run may be too short to gain anything.
    entrant.statistics.barren < 2 &&
    standingOf(situation, entrant) === 1;
  // With excuses, the LP is far stronger than the first bound. It has no team, so it gets a thread if it has the time.
  if (situation.hasExcuses && withRole(situation, "lp").some((lp) => !isTooSlow(situation, lp))) return undefined;
  return usesTeams(situation) ? withRole(situation, "search").find(leads) : undefined;
}

/** The shortest run, of those that lead up to one of all the time left, that is worth having after the team's last. */
function teamRun(situation: Situation, { passes, statistics }: Entrant, secondsLeft: number): number {
  const { portion, pass, threads } = situation;
  const last = statistics.last.seconds;
  let seconds = portion * secondsLeft;
  const brief = Math.min((passes * pass) / threads, root.brief * seconds);
  if (last === 0) return fitsIn(situation, brief) ? brief : seconds;
  while (seconds > team.growth ** 2 * last) seconds /= team.growth;
  return seconds;
}

/** When all threads are next wanted for a team. Other steps end by then. */
export function meetingTime(situation: Situation): number {
  const { regime, time, secondsLeft, pass } = situation;
  const leader = teamLeader(situation);
  if (!leader) return Infinity;
  const { seconds, ended } = leader.statistics.last;
  if (seconds === 0) return time;
  const others = regime === "vast" ? team.others : team.fewOthers;
  const next = teamRun(situation, leader, (secondsLeft + time - ended) / (1 + others));
  if (Math.min(next, secondsLeft) <= seconds) return Infinity;
  return ended + (others * next > leader.passes * pass ? others * next : 0);
}

/** Whether a time is too near for another step to fit before it. */
export function isDue({ time, pass }: Situation, meeting: number): boolean {
  return meeting - time < pass / 2;
}
