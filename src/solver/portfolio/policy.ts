/**
 * Who runs next on a component, and for how long. It is a pure function of the scheduler's statistics, and knows
 * subsolvers only by their roles. First come the root's steps, in order. After those, whoever lags most behind their share
 * of the time goes next: the proof's share follows the tree's estimate, and the searches divide theirs by how they do.
 */
import { clamp } from "../../base/numbers.js";
import type { Statistics } from "./statistics.js";
import { TUNING } from "./tuning.js";

/**
 * `lp` and `cuts` work on the root. A `search` finds sets by itself, and `combine` makes better ones from theirs. `proof`
 * is our tree, and `handover` gives the whole component to a back end.
 */
export type Role = "lp" | "cuts" | "search" | "combine" | "proof" | "handover";

/**
 * What kind of solve it is. A `small` program is soon proved, and a `large` one seldom. The others are so big that all
 * threads share one sweep: `vast` ones have structure to use, `tangled` ones have none, and `hurried` ones lack the time.
 */
export type Regime = "small" | "large" | "vast" | "tangled" | "hurried";

/** How far the root's LP has come: there is a `rough` point, it has converged, and it has had its first cuts. */
export type Stage = "unsolved" | "rough" | "solved" | "cut";

export interface Entrant {
  readonly role: Role;
  /** The passes of its shortest useful step. */
  readonly passes: number;
  /** Whether several threads can run one step of it together. */
  readonly teams: boolean;
  readonly ready: boolean;
  readonly running: number;
  readonly statistics: Statistics;
}

/** The round of branch and bound in hand. */
export interface Prospect {
  /** The time that it seems to need of one thread; `undefined` while that is too early to tell. */
  readonly ahead: number | undefined;
  /** Whether it would end the proof. */
  readonly isLast: boolean;
  /** The share of it that would be saved if the LP were higher by so many ordinary columns. */
  readonly saving: (rise: number) => number;
  /** The time that handing its nodes to a thread and back is worth. */
  readonly handing: number;
}

/** All times are on the run's clock. */
export interface Situation {
  readonly regime: Regime;
  readonly stage: Stage;
  readonly columns: number;
  readonly hasExcuses: boolean;
  readonly hasBudget: boolean;
  readonly pass: number;
  readonly threads: number;
  readonly time: number;
  readonly secondsLeft: number;
  /** A proof is worth working on if it needs no more than this, even if the run ends before. */
  readonly patience: number;
  /** The component's share of all threads. */
  readonly portion: number;
  /** The time that all but the proof had had when the set last got better. */
  readonly spentAtLastGain: number;
  readonly prospect?: Prospect;
  readonly entrants: readonly Entrant[];
}

export interface Order {
  /** Its place among the entrants. */
  readonly entrant: number;
  readonly seconds: number;
  /** All threads run it together. */
  readonly inTeam?: boolean;
  /** No later step will start from the LP's point, so only its bound matters. */
  readonly boundOnly?: boolean;
}

const { root, search, proof, team, step, handover } = TUNING;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const spentBy = (entrants: readonly Entrant[]): number => sum(entrants.map(({ statistics }) => statistics.spent));
const withRole = ({ entrants }: Situation, role: Role): Entrant[] => entrants.filter((each) => each.role === role);
const usesTeams = ({ regime }: Situation): boolean => regime !== "small" && regime !== "large";

export function horizonOf({
  secondsLeft,
  threads,
  portion,
}: Pick<Situation, "secondsLeft" | "threads" | "portion">): number {
  return secondsLeft * Math.min(1, threads * portion + TUNING.component.leastPortion);
}

/** `passes` are those in its horizon, and `sets` is how many its searches have found. */
export function regimeOf(
  shape: { readonly entries: number; readonly columns: number; readonly isLarge: boolean; readonly tangled: boolean },
  passes: number,
  sets: number,
): Regime {
  if (shape.entries < TUNING.vast.entries || shape.columns < TUNING.vast.columns)
    return shape.isLarge ? "large" : "small";
  return passes < TUNING.vast.hurriedPasses && sets < 3 ? "hurried" : shape.tangled ? "tangled" : "vast";
}

/** Components get time by their gaps. One that nothing has been done for comes first. */
export function weightOf(gap: number): number {
  return gap ** TUNING.component.gapPower;
}

/** Whether a step is worth starting with only `room` until the run ends, or all threads are wanted. */
export function fitsIn(situation: Situation, room: number): boolean {
  return !usesTeams(situation) || room >= TUNING.vast.settingUp * situation.pass;
}

/** The next step, which has `room` at most. Nothing, if the component must wait for a step that is running. */
export function decide(situation: Situation, room: number): Order | undefined {
  const { entrants, pass } = situation;
  let horizon = Math.min(room, horizonOf(situation));
  const urgent = urgentOrder(situation, horizon);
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

/** What goes before all shares: the first LP, a team that is due, a hurried solve's few steps, and cuts that save a tree time. */
function urgentOrder(situation: Situation, horizon: number): Order | undefined {
  const { regime, stage, entrants, pass, threads, portion, secondsLeft } = situation;
  const order = (entrant: Entrant, seconds: number, more?: Partial<Order>): Order => ({
    entrant: entrants.indexOf(entrant),
    seconds,
    ...more,
  });
  const [lps, cuts, searches] = (["lp", "cuts", "search"] as const).map((role) => withRole(situation, role));
  const stepsOf = (some: readonly Entrant[]): number => sum(some.map(({ statistics }) => statistics.steps));
  const isFree = (entrant: Entrant): boolean => entrant.ready && !entrant.teams && entrant.running === 0;
  // Under a budget two sets cannot be crossed, so a second hurried search is worth far less than the LP going on.
  const boundOnly = regime === "hurried" && situation.hasBudget && threads > 1;
  const leader = teamLeader(situation);
  const lead = leader && isDue(situation, meetingTime(situation)) ? leader : undefined;
  const shared = lps.find(
    ({ ready, teams, statistics }) => ready && teams && statistics.steps < (stage === "unsolved" ? 2 : 1),
  );
  const ascent = team.lp * portion * secondsLeft;
  // A short run gives a good set early, so it goes before a better LP.
  if (
    shared &&
    lead?.statistics.steps !== 0 &&
    /tangled|hurried/.test(regime) &&
    lps.every(({ running }) => running === 0)
  )
    if (stage === "unsolved" || fitsIn(situation, ascent)) return order(shared, ascent, { inTeam: true });
  if (lead) return order(lead, teamRun(situation, lead, secondsLeft), { inTeam: true });
  // An LP that keeps failing takes turns with the searches.
  const lp = stage === "unsolved" && lps.every(({ running }) => running === 0) ? lps.find(isFree) : undefined;
  if (lp && lp.statistics.steps <= stepsOf(searches) + 1)
    return order(lp, boundOnly ? horizon : Math.max(root.first * horizon, pass), { boundOnly });
  if (regime === "hurried") {
    // One thread lifts the bound once more, while another searches.
    const bounder = [...lps, ...cuts].find(isFree);
    const isTurn =
      stepsOf([...lps.filter(({ teams }) => !teams), ...cuts]) <= 1 && searches.some(({ running }) => running > 0);
    if (stage !== "unsolved" && bounder && isTurn && horizon > bounder.passes * pass)
      return order(bounder, boundOnly ? horizon : root.brief * horizon, { boundOnly });
    const others = searches.filter((each) => each.ready && each !== leader && standingOf(situation, each) === 1);
    // Without an LP to guide them, each has a short run first. That gives a set to show, and says which is best here.
    const untried = others.find(({ statistics, running }) => statistics.steps + running === 0);
    if (untried && (stage === "unsolved" || situation.hasExcuses))
      return order(untried, Math.min(untried.passes * pass, (root.brief * horizon) / others.length));
    const searcher = others.find(({ statistics }) => statistics.barren === 0) ?? others.at(-1);
    if (searcher) return order(searcher, horizon);
  }
  const [cutter] = cuts.filter(isFree);
  const { ahead = 0, saving } = situation.prospect ?? {};
  if (!cutter || regime !== "small" || !saving || reachOf(situation, horizon) < 1) return undefined;
  const { rise, seconds } = cutter.statistics.last;
  return saving(root.nextRise * rise) * ahead > seconds
    ? order(cutter, lengthOf(situation, cutter, horizon))
    : undefined;
}

/** Each entrant's share of the component's time; 0 if it has no step to take. */
export function sharesOf(situation: Situation, horizon: number): number[] {
  const { entrants, pass, stage, regime } = situation;
  const leader = teamLeader(situation);
  const open = [...withRole(situation, "search"), ...withRole(situation, "combine")].filter(
    (entrant) => entrant.ready && entrant !== leader,
  );
  // A small program may be proved at any moment, so a long step waits until steps have grown to its length.
  const longest = regime === "small" ? Math.max(proof.meanwhile * pass, step.growth * spentBy(entrants)) : Infinity;
  const fitting = open.filter(({ passes }) => step.last * passes * pass < horizon && passes * pass <= longest);
  // Some search is always due, however little time there is.
  const searches = fitting.length > 0 ? fitting : open.slice(0, 1);
  const total = sum(open.map((entrant) => standingOf(situation, entrant)));
  const isRising = withRole(situation, "cuts").some(({ statistics }) => statistics.last.rise > root.strongRise);
  const shareOf = (entrant: Entrant): number | undefined => {
    const { role, running, teams, passes, statistics } = entrant;
    if (role === "search" || role === "combine")
      return searches.includes(entrant)
        ? (standingOf(situation, entrant) / total) * Math.max(search.faded, search.fading ** statistics.barren)
        : undefined;
    if (role === "proof") return isRising ? undefined : proofShare(situation) * reachOf(situation, horizon) ** 2;
    if (running > 0 || teams || stage === "unsolved") return undefined;
    if (role === "lp") return root.share;
    if (horizon <= step.last * passes * pass) return undefined;
    return role === "cuts" ? root.reward * statistics.payoff : handover.share * handover.fading ** statistics.barren;
  };
  return entrants.map((entrant) => {
    const share = entrant.ready ? shareOf(entrant) : undefined;
    return share === undefined ? 0 : Math.max(TUNING.leastShare, share);
  });
}

/** 1, unless another search has lately found a better set than this one has. */
function standingOf(situation: Situation, { statistics: { recent } }: Entrant): number {
  const best = Math.min(...withRole(situation, "search").flatMap(({ statistics }) => statistics.recent));
  return recent.length > 0 && Math.min(...recent) > best ? search.behind : 1;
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

/** The search that all threads run together, for as long as it gains and is not behind. */
function teamLeader(situation: Situation): Entrant | undefined {
  const leads = (entrant: Entrant): boolean =>
    entrant.teams &&
    entrant.ready &&
    entrant.statistics.crashes + entrant.statistics.barren === 0 &&
    standingOf(situation, entrant) === 1;
  // With excuses, the LP is far stronger than the first bound. It has no team, so it gets a thread if it has the time.
  const needsThread = ({ passes, statistics, running }: Entrant): boolean =>
    statistics.steps + running > 0 ||
    situation.columns < TUNING.vast.slowLp ||
    horizonOf(situation) > passes * situation.pass;
  if (situation.hasExcuses && withRole(situation, "lp").some(needsThread)) return undefined;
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
