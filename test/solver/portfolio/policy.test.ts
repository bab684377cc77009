/** The policy, on invented statistics. No thread runs: each step takes the time that it was given. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decide } from "../../../src/solver/portfolio/policy.js";
import { regimeOf } from "../../../src/solver/portfolio/situation.js";
import { meetingTime } from "../../../src/solver/portfolio/team-policy.js";
import { afterStep, UNTRIED } from "../../../src/solver/portfolio/statistics.js";
import { SUBSOLVERS } from "../../../src/solver/portfolio/subsolvers/all.js";
import { ROOT } from "../../helpers/files.js";

const entrant = (role, more = {}) => ({
  role,
  passes: 2,
  teams: false,
  ready: true,
  running: 0,
  statistics: UNTRIED,
  ...more,
});
const prospect = (ahead, isLast = false) => ({ ahead, isLast, saving: () => 0, handing: 0 });
const situation = (entrants, more = {}) => ({
  ...{ regime: "large", stage: "cut", columns: 5000, hasExcuses: false, hasBudget: false, pass: 0.03 },
  ...{ threads: 1, time: 0, secondsLeft: 600, patience: 0, portion: 1, spentAtLastGain: Infinity, entrants, ...more },
});

/** Runs the policy for a minute, and returns each entrant's share of it. `outcomeOf` invents what a step finds. */
function simulate(first, outcomeOf = () => ({})) {
  let now = first;
  while (now.time < 60) {
    const { entrant: at, seconds } = decide(now, now.secondsLeft);
    const [time, before] = [now.time + seconds, now.entrants[at].statistics];
    const outcome = { seconds, ended: time, gained: false, ...outcomeOf(at, time) };
    const statistics = afterStep({ ...before, spent: before.spent + seconds }, outcome);
    const entrants = now.entrants.with(at, { ...now.entrants[at], statistics });
    now = { ...now, time, secondsLeft: now.secondsLeft - seconds, entrants };
  }
  return now.entrants.map(({ statistics }) => statistics.spent / now.time);
}

test("the root's steps come in order", () => {
  const entrants = [entrant("search"), entrant("cuts", { ready: false }), entrant("lp")];
  expect(decide(situation(entrants, { stage: "unsolved" }), 600).entrant).toBe(2);
  // A second thread searches meanwhile, briefly.
  const meanwhile = decide(
    situation([entrant("search"), entrant("search"), entrant("lp", { running: 1 })], { stage: "unsolved" }),
    600,
  );
  expect(meanwhile).toEqual({ entrant: 0, seconds: 0.06 });
  const solved = [entrant("search"), entrant("cuts"), entrant("lp", { ready: false })];
  expect(decide(situation(solved, { stage: "solved" }), 600).entrant).toBe(1);
});

test("nothing that is ready starves, however well another does", () => {
  const entrants = ["search", "search", "combine", "cuts", "proof"].map((role) => entrant(role));
  const shares = simulate(situation(entrants, { prospect: prospect(1e12) }), (at, time) =>
    at === 0 ? { gained: true, cost: 1000 - time } : at === 1 ? { cost: Infinity } : {},
  );
  expect(Math.min(...shares)).toBeGreaterThan(0.01);
  expect(shares[0]).toBeGreaterThan(0.6);
});

test("a search that stops gaining loses its time, and wins it back", () => {
  const pair = situation([entrant("search"), entrant("search")]);
  const gaining = (who) => (at, time) => (at === who(time) ? { gained: true, cost: 1000 - time } : { cost: 1000 });
  expect(
    simulate(
      pair,
      gaining(() => 0),
    )[0],
  ).toBeGreaterThan(0.85);
  expect(
    simulate(
      pair,
      gaining((time) => Number(time > 5)),
    )[1],
  ).toBeGreaterThan(0.7);
});

test("a reserve has one run, and more only where no other search is ahead of it", () => {
  const pair = situation([entrant("search"), entrant("search", { isReserve: true })]);
  const reserveShare = (other) => simulate(pair, (at, time) => ({ cost: at === 0 ? other(time) : 1000 }))[1];
  expect(reserveShare(() => 999)).toBeCloseTo(0.06 / 60, 3);
  expect(reserveShare(() => Infinity)).toBeGreaterThan(0.7);
  expect(reserveShare((time) => (time < 5 ? 999 : Infinity))).toBeGreaterThan(0.7);
});

test("a serial subsolver gets no second thread, however far it lags", () => {
  const search = entrant("search", { statistics: { ...UNTRIED, steps: 9, spent: 50 } });
  const next = (more) => decide(situation([search, entrant("combine", more)], { threads: 2 }), 600).entrant;
  expect([{ running: 1 }, { isSerial: true }, { isSerial: true, running: 1 }].map(next)).toEqual([1, 1, 0]);
});

test("a slow LP goes on only once a search has had a run", () => {
  const tried = { ...UNTRIED, steps: 1, spent: 0.5 };
  const next = (statistics) =>
    decide(
      situation([entrant("lp", { statistics: { ...tried, spent: 0 } }), entrant("search", { statistics })], {
        stage: "rough",
      }),
      600,
    ).entrant;
  expect([next(UNTRIED), next(tried)]).toEqual([1, 0]);
});

test("cuts keep their time only while they lift the bound", () => {
  const both = situation([entrant("search"), entrant("cuts")]);
  const withRise = (rise) => simulate(both, (at) => (at === 1 ? { rise, gap: 10 } : { gained: true }))[1];
  expect(withRise(2)).toBeGreaterThan(0.4);
  expect(withRise(0)).toBeLessThan(0.1);
});

test("a proof in reach gets the time, and one out of reach does not", () => {
  const entrants = [entrant("search"), entrant("proof")];
  const proofShare = (more) => simulate(situation(entrants, more))[1];
  expect(proofShare({ regime: "small", prospect: prospect(100) })).toBeGreaterThan(0.95);
  expect(proofShare({ prospect: prospect(100, true), spentAtLastGain: 0 })).toBeGreaterThan(0.9);
  expect(proofShare({ regime: "small", prospect: prospect(1e6) })).toBeLessThan(0.1);
  // With a checkpoint, a later run will go on with it.
  expect(proofShare({ regime: "small", prospect: prospect(5000), patience: 6000 })).toBeGreaterThan(0.95);
});

test("a subsolver that keeps crashing is left alone", () => {
  const crashing = entrant("search", { statistics: { ...UNTRIED, crashes: 3 } });
  expect(simulate(situation([crashing, entrant("search")]))[0]).toBe(0);
});

test("while the tree has no node to spare, other threads take only short steps", () => {
  const busy = { ...UNTRIED, spent: 500 };
  const entrants = [
    entrant("search", { passes: 8 }),
    entrant("search"),
    entrant("proof", { ready: false, statistics: busy }),
  ];
  const { entrant: at, seconds } = decide(
    situation(entrants, { regime: "small", threads: 16, prospect: prospect() }),
    600,
  );
  expect([at, seconds < 0.1]).toEqual([1, true]);
});

test("a team runs briefly first, and its last run takes the time that is left, even if the first found nothing", () => {
  const vast = { regime: "tangled", pass: 1, threads: 2, secondsLeft: 30 };
  const first = decide(situation([entrant("search"), entrant("search", { teams: true })], vast), 30);
  expect(first).toEqual({ entrant: 1, seconds: 1, inTeam: true });
  const statistics = afterStep(UNTRIED, { seconds: 1, ended: 1, gained: false, cost: Infinity });
  const later = situation([entrant("search"), entrant("search", { teams: true, statistics })], {
    ...vast,
    time: 1,
    secondsLeft: 20,
  });
  expect(meetingTime(later)).toBe(1);
  expect(decide(later, 20)).toEqual({ entrant: 1, seconds: 20, inTeam: true });
});

test("the regime goes by size, structure and time", () => {
  const vast = { entries: 5e6, columns: 5e5, isLarge: true, tangled: false };
  expect([
    regimeOf({ ...vast, entries: 5000, columns: 500, isLarge: false }, 1, 0),
    regimeOf({ ...vast, columns: 5000 }, 1, 0),
    regimeOf(vast, 100, 0),
    regimeOf({ ...vast, tangled: true }, 100, 0),
    regimeOf(vast, 5, 0),
  ]).toEqual(["small", "large", "vast", "tangled", "hurried"]);
});

test("no subsolver imports or names another, or reads the policy's numbers", () => {
  const folder = join(ROOT, "src/solver/portfolio/subsolvers");
  for (const file of readdirSync(folder).filter((name) => name !== "all.ts")) {
    const text = readFileSync(join(folder, file), "utf8");
    const named = SUBSOLVERS.filter(({ name }) =>
      text.replace(/role: "\w+"|stage ===? "\w+"/g, "").includes(`"${name}"`),
    );
    expect([named.length, /from "\.\/|tuning\.js/.test(text)], file).toEqual([1, false]);
  }
});
