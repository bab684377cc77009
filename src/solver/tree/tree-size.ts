/**
 * An estimate of the work under an open node, by Chen's (1992) heuristic sampling. Nodes fall into **strata** by their
 * room, and all in a stratum are taken to be alike. A census counts each stratum's nodes, their work, and their children
 * by stratum. It is sums, so what several threads have counted adds up, and one round's census serves the next.
 */

/** A stratum is this share of a good branch's gain wide. */
const STRATA_PER_BRANCH = 3;
const STRATA = 120;
/** Children are counted by how many strata they are below their parent, up to this many. */
const MOST_DROP = 15;
const [NODES, WORK, CHILDREN, FIELDS] = [0, 1, 2, 3 + MOST_DROP];

/**
 * Strata near the root have few nodes or none, so each also counts this many that behave as in the one below. Tuned on
 * school networks.
 */
const BORROWED_NODES = 24;
/** However many children stay in their parent's stratum, it is at most this many times as large for that. */
const MOST_REPEATS = 5;

export interface Census {
  readonly width: number;
  readonly sums: Float64Array;
}

export function emptyCensus(branchGain: number): Census {
  return { width: branchGain / STRATA_PER_BRANCH, sums: new Float64Array(STRATA * FIELDS) };
}

function stratumOf({ width }: Census, room: number): number {
  return Math.max(0, Math.min(STRATA - 1, Math.floor(room / width)));
}

/** A node's `room` is from before it was solved. Its children, if it has any, have the room that is `left`. */
export function countNode(census: Census, room: number, work: number, children = 0, left = 0): void {
  if (!Number.isFinite(room)) return;
  const stratum = stratumOf(census, room);
  const drop = Math.max(0, Math.min(MOST_DROP, stratum - stratumOf(census, left)));
  census.sums[FIELDS * stratum + NODES]++;
  census.sums[FIELDS * stratum + WORK] += work;
  census.sums[FIELDS * stratum + CHILDREN + drop] += children;
}

/** The work under a node with a given room, itself included. `nodeWork` is a guess for a single node. */
export function subtreeWork(census: Census, nodeWork: number): (room: number) => number {
  const { sums } = census;
  const under = new Float64Array(STRATA);
  /** For a node of the stratum in hand: the means of the census's fields. */
  const means = new Float64Array(FIELDS);
  means[WORK] = nodeWork;
  for (let stratum = 0, at = 0; stratum < STRATA; stratum++, at += FIELDS) {
    for (let field = WORK; field < FIELDS; field++)
      means[field] = (sums[at + field] + BORROWED_NODES * means[field]) / (sums[at + NODES] + BORROWED_NODES);
    let work = means[WORK];
    for (let drop = 1; drop <= Math.min(MOST_DROP, stratum); drop++)
      work += means[CHILDREN + drop] * under[stratum - drop];
    under[stratum] = work / Math.max(1 - means[CHILDREN], 1 / MOST_REPEATS);
  }
  return (room) => under[stratumOf(census, room)];
}
