/**
 * Every tuned number that decides who runs next, and for how long. They were tuned on school networks, the paper's and
 * generated ones. A **pass** is the time of a few dozen sweeps over a component, and a **horizon** is the time that a
 * component can still expect from one thread. **Shares** are of a component's time, where all searches together have 1.
 */
export const TUNING = {
  component: {
    /** Its weight among the components is its gap to this power. */
    gapPower: 0.75,
    /** Even the slightest plans as if it had this much of a thread. */
    leastPortion: 0.05,
  },
  vast: {
    /** From both of these on, a sweep takes long enough for all threads to share it. */
    entries: 1_000_000,
    columns: 20_000,
    /** With a horizon of fewer passes, there is time for only one good search. */
    hurriedPasses: 16,
    /** From this many columns on, an LP with excuses adds nothing to the first bound in less than its shortest step. */
    slowLp: 2_000_000,
    /** A step needs this many passes just to set up. */
    settingUp: 0.18,
  },
  step: {
    /** It lasts at least this share of the time that the component has had, so that one policy fits any limit. */
    growth: 0.07,
    /** The same for a search with excuses, on as many columns as a vast program has. Many places settle independently there, so one long run is best. */
    longGrowth: 0.7,
    /** One that would take this share of the time left takes it all. */
    last: 0.6,
    /** One crash of its worker may be chance. Each further one leaves a subsolver this much of its share. */
    afterCrash: 1e-3,
  },
  /** Nothing that has a share has less than this, so nothing starves. */
  leastShare: 0.02,
  root: {
    /** The most that the LP or the cuts have. */
    share: 1.8,
    /** The first LP may take this share of the horizon, and so may a search that cannot wait for it. */
    first: 0.4,
    /** A later step of the LP grows by this share of the component's time. */
    growth: 0.3,
    /** The share of the time left for the first run of a team, and in a hurry for the bound's one further step. */
    brief: 0.2,
    /** The cuts' share for closing the whole gap in a step. Half of it is forgotten at each step. */
    reward: 4,
    /** While a step of cuts lifts the bound by this many columns, the tree waits. */
    strongRise: 2.5,
    /** The next step of cuts is expected to gain this share of the last. It goes first if that saves the tree more than it takes. */
    nextRise: 0.05,
  },
  search: {
    /** Searches are compared by the best of their last few sets. One that is behind has this weight against the leader's 1. */
    recentSets: 3,
    behind: 0.2,
    /** Each step in a row that does not improve the best set leaves this much of its weight, down to the least. */
    fading: 0.8,
    faded: 0.3,
  },
  team: {
    /** The most of the time left that its LP takes. */
    lp: 0.35,
    /** Each run is this many times as long as the one before. The last is what counts, and the others are for Ctrl-C. */
    growth: 8,
    /** Before a run, the other steps get this share of its length: where there is structure and time, and elsewhere. */
    others: 0.25,
    fewOthers: 0.08,
  },
  proof: {
    /** The share of a round that is in reach. On a small program, search soon has the optimum; with excuses, less soon. */
    small: 30,
    excused: 9,
    large: 0.5,
    /** On a large program, it is multiplied by this in the last round, and again once the set has settled. */
    boost: 4,
    /** The set has settled once it has stood this many times as much search as it took to find. */
    settledAfter: 1.5,
    /** A round is in reach if it seems to need at most this many times the time left. A young round's estimate is often too high. */
    reach: 2,
    /** A task lasts this share of a thread's time in the tree so far or still ahead, within these passes. */
    taskShare: 0.1,
    shortest: 0.5,
    longest: 16,
    /** On a small program, the most passes of another step at first, and while the tree has no node to spare. */
    meanwhile: 3,
  },
  handover: {
    /** The back end's share, and what is left of that after each attempt that gains nothing. */
    share: 2,
    fading: 0.1,
    /** Its first attempt's seconds, which each later one doubles. */
    seconds: 30,
  },
} as const;
