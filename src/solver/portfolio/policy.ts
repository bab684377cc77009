/**
 * Who runs next on a component, and for how long. It is a pure function of the scheduler's statistics, and knows
 * subsolvers only by their roles. First come the root's steps, in order. After those, whoever lags most behind their share
 * of the time goes next: the proof's share follows the tree's estimate, and the searches divide theirs by how they do.
 */
import { clamp } from "../../base/numbers.js";
import {
  horizonOf,
  isTooSlow,
  isUntried,
  spentBy,
  standingOf,
  sum,
  withRole,
  type Entrant,
  type Order,
  type Situation,
} from "./situation.js";
import { teamLeader, teamOrder } from "./team-policy.js";
import { TUNING } from "./tuning.js";

const { root, search, proof, step, handover } = TUNING;

/** The next step, which has `room` at most. Nothing, if the component must wait for a step that is running. */
export function decide(situation: Situation, room: number): Order | undefined {
  const { entrants, pass } = situation;
  let horizon = Math.min(room, horizonOf(situation));
  const urgent =
    teamOrder(situation) ??
    firstLp(situation, horizon) ??
    (situation.regime === "hurried" ? hurriedOrder : savingCuts)(situation, horizon);
  if (urgent) return urgent;
  // While a round has too few nodes for every thread, the others take only short steps, and so are soon free for it.
  const isRamping =
    situation.regime === "small" && situation.prospect && withRole(situation, "proof").some(({ ready }) => !ready);
  if (isRamping) horizon = Math.min(horizon, proof.meanwhile * pass);
  const shares = sharesOf(situation, horizon);
  const lags = entrants.map(
    ({ statistics: { spent, crashes } }, at) =>
      (shares[at] * step.afterCrash ** Math.max(0, crashes - 1)) / (spent + pass),
  );
  const entrant = lags.indexOf(Math.max(...lags));
  if (!(lags[entrant] > 0)) return undefined;
  const seconds = Math.min(lengthOf(situation, entrants[entrant], horizon), isRamping ? horizon : Infinity);
  return { entrant, seconds: seconds > step.last * room ? room : seconds };
}

const stepsOf = (entrants: readonly Entrant[]): number => sum(entrants.map(({ statistics }) => statistics.steps));
const isFree = ({ ready, teams, running }: Entrant): boolean => ready && !teams && running === 0;

/** A step of the root's LP. Under a budget two sets cannot be crossed, so in a hurry a thread had better keep to the LP. */
function bounding(situation: Situation, entrant: Entrant, seconds: number, horizon: number): Order {
  const { regime, hasBudget, threads, entrants } = situation;
  const boundOnly = regime === "hurried" && hasBudget && threads > 1;
  return { entrant: entrants.indexOf(entrant), seconds: boundOnly ? horizon : seconds, boundOnly };
}

/** The first LP goes before all shares. One that keeps failing takes turns with the searches. */
function firstLp(situation: Situation, horizon: number): Order | undefined {
  const lps = withRole(situation, "lp");
  const lp = situation.stage === "unsolved" && lps.every(({ running }) => running === 0) ? lps.find(isFree) : undefined;
  if (!lp || isTooSlow(situation, lp) || lp.statistics.steps > stepsOf(withRole(situation, "search")) + 1)
    return undefined;
  return bounding(situation, lp, Math.max(root.first * horizon, situation.pass), horizon);
}

/** With time for only a few steps, one thread lifts the bound once more, and the others search for as long as they can. */
function hurriedOrder(situation: Situation, horizon: number): Order | undefined {
  const { stage, entrants, pass, hasExcuses } = situation;
  const [lps, cuts, searches] = (["lp", "cuts", "search"] as const).map((role) => withRole(situation, role));
  const bounders = [...lps.filter(({ teams }) => !teams), ...cuts];
  const bounder = stage !== "unsolved" && stepsOf(bounders) <= 1 ? bounders.find(isFree) : undefined;
  if (bounder && searches.some(({ running }) => running > 0) && horizon > bounder.passes * pass)
    return bounding(situation, bounder, root.brief * horizon, horizon);
  const leader = teamLeader(situation);
  const others = searches.filter((each) => each.ready && each !== leader && standingOf(situation, each) === 1);
  // Without an LP to guide them, each has a short run first. That gives a set to show, and says which is best here.
  const untried = others.find(isUntried);
  if (untried && (stage === "unsolved" || hasExcuses)) {
    const seconds = Math.min(untried.passes * pass, (root.brief * horizon) / others.length);
    return { entrant: entrants.indexOf(untried), seconds };
  }
  const searcher = others.find(({ statistics }) => statistics.barren === 0) ?? others.at(-1);
  return searcher && { entrant: entrants.indexOf(searcher), seconds: horizon };
}

/** More cuts go before a small program's tree, if they would save it more time than they take. */
function savingCuts(situation: Situation, horizon: number): Order | undefined {
  const { regime, entrants, prospect } = situation;
  const cutter = withRole(situation, "cuts").find(isFree);
  if (!cutter || regime !== "small" || !prospect || reachOf(situation, horizon) < 1) return undefined;
  const { rise, seconds } = cutter.statistics.last;
  if (!(prospect.saving(root.nextRise * rise) * (prospect.ahead ?? 0) > seconds)) return undefined;
  return { entrant: entrants.indexOf(cutter), seconds: lengthOf(situation, cutter, horizon) };
}

/** Each entrant's share of the component's time; 0 if it has no step to take. */
function sharesOf(situation: Situation, horizon: number): number[] {
  const { entrants, pass, stage, regime } = situation;
  const leader = teamLeader(situation);
  // The sets of a tangled program differ everywhere, so they cannot be combined.
  const combining = regime === "tangled" ? [] : withRole(situation, "combine");
  const rests = (entrant: Entrant): boolean | undefined =>
    (entrant.isReserve && standingOf(situation, entrant) < 1) || (entrant.isSerial && entrant.running > 0);
  const open = [...withRole(situation, "search"), ...combining].filter(
    (entrant) => entrant.ready && entrant !== leader && !rests(entrant),
  );
  // A small program may be proved at any moment, so a long step waits until steps have grown to its length.
  const longest = regime === "small" ? Math.max(proof.meanwhile * pass, step.growth * spentBy(entrants)) : Infinity;
  const fitting = open.filter(({ passes }) => step.last * passes * pass < horizon && passes * pass <= longest);
  // Some search is always due, however little time there is.
  const searches = fitting.length > 0 ? fitting : open.slice(0, 1);
  const total = sum(open.map((entrant) => standingOf(situation, entrant)));
  const isRising = withRole(situation, "cuts").some(({ statistics }) => statistics.last.rise > root.strongRise);
  // A rough LP is enough to guide a search, and the next step of a slow one could take all the time that is left.
  const lacksSet = searches.length > 0 && withRole(situation, "search").every(isUntried);
  const shareOf = (entrant: Entrant): number | undefined => {
    const { role, running, teams, passes, statistics } = entrant;
    if (role === "search" || role === "combine")
      return searches.includes(entrant)
        ? (standingOf(situation, entrant) / total) * Math.max(search.faded, search.fading ** statistics.barren)
        : undefined;
    if (role === "proof") return isRising ? undefined : proofShare(situation) * reachOf(situation, horizon) ** 2;
    if (running > 0 || teams || stage === "unsolved") return undefined;
    if (role === "lp") return lacksSet ? undefined : root.share;
    if (horizon <= step.last * passes * pass) return undefined;
    return role === "cuts" ? root.reward * statistics.payoff : handover.share * handover.fading ** statistics.barren;
  };
  return entrants.map((entrant) => {
    const share = entrant.ready ? shareOf(entrant) : undefined;
    return share === undefined ? 0 : Math.max(TUNING.leastShare, share);
  });
}

function proofShare(situation: Situation): number {
  const { regime, hasExcuses, entrants, spentAtLastGain, prospect } = situation;
  if (regime === "small") return hasExcuses ? proof.excused : proof.small;
  // A tree finds the optimum last, so its time does not count as search.
  const searched = spentBy(entrants.filter(({ role }) => role !== "proof"));
  const settled = searched > (1 + proof.settledAfter) * spentAtLastGain;
  return proof.large * proof.boost ** (Number(settled) + Number(prospect?.isLast ?? false));
}

/** 1 if the round is in reach, or it is too early to tell; otherwise how nearly so. */
function reachOf({ prospect, patience, threads }: Situation, horizon: number): number {
  return Math.min(1, (proof.reach * Math.max(horizon, patience) * threads) / (prospect?.ahead ?? 0));
}

function lengthOf(situation: Situation, entrant: Entrant, horizon: number): number {
  const { entrants, pass, threads, stage, prospect, columns, hasExcuses } = situation;
  const { role, passes, statistics } = entrant;
  if (role === "handover") return Math.min(horizon, handover.seconds * 2 ** statistics.steps);
  if (role === "proof") {
    const longest = proof.longest * pass + (prospect?.handing ?? 0);
    // A thread that runs out of nodes waits for the others' tasks to end, so those get shorter towards a round's end.
    const shared = threads > 1 ? Math.min(statistics.spent, prospect?.ahead ?? Infinity) : statistics.spent;
    return clamp((proof.taskShare * shared) / threads, proof.shortest * pass, longest);
  }
  if (role === "search" && stage === "unsolved" && !hasExcuses) return Math.min(passes * pass, root.first * horizon);
  const isLong = role === "search" && hasExcuses && columns > TUNING.vast.columns;
  const growth = role === "lp" ? root.growth : isLong ? step.longGrowth : step.growth;
  return Math.max(passes * pass, (growth * spentBy(entrants)) / threads);
}
