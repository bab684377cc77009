/**
 * A genetic algorithm joined with particle swarm optimisation, after the outline of HSIA (Lin, Luo, Xu and Xu 2019). A
 * particle moves by crossover with its own best set and the swarm's, and then mutates. Every change is repaired.
 */
import { MOVES_PER_LOOK, type Baseline, type Trial } from "./baseline.js";

const PARTICLES = 10;
/** The chance that a column takes its value from the particle's best set, and from the swarm's. Otherwise it stays. */
const PULL = { own: 0.35, swarm: 0.35 };
/** The share of its columns that a particle drops as it moves, at the start. This falls to nothing at the limit. */
const TURBULENCE = 0.1;
/** After each move, a particle tries so many mutations for each column. */
const MUTATIONS_PER_COLUMN = 2;

interface Position {
  readonly chosen: Uint8Array;
  readonly size: number;
}

export const hsia: Baseline = (trial) => {
  const { individual, random, used, offer } = trial;
  const particles: { now: Position; best: Position }[] = [];
  let leader: Position | undefined;
  for (let turn = 0; used() < 1; turn = (turn + 1) % PARTICLES) {
    const particle = particles.at(turn);
    const [swarm, turbulence] = [leader, TURBULENCE * (1 - used())];
    if (!particle || !swarm) individual.construct();
    else
      individual.repairFrom((column) => {
        const draw = random.fraction();
        const parent = draw < PULL.own ? particle.best : draw < PULL.own + PULL.swarm ? swarm : particle.now;
        return random.fraction() < turbulence ? 0 : parent.chosen[column];
      });
    mutate(trial);
    const now = { chosen: individual.chosen.slice(), size: individual.size };
    particles[turn] = { now, best: particle && particle.best.size < now.size ? particle.best : now };
    if (!leader || now.size <= leader.size) leader = now;
    offer(now.chosen);
  }
};

/** A mutation flips one column and repairs the set. It is undone if the set has grown. */
function mutate({ individual, random, used }: Trial): void {
  const count = individual.chosen.length;
  for (let tried = 1; tried <= MUTATIONS_PER_COLUMN * count && (tried % MOVES_PER_LOOK > 0 || used() < 1); tried++) {
    const { size } = individual;
    const journal = [random.below(count)];
    individual.flip(journal[0]);
    individual.repair(journal[0], journal);
    if (individual.size <= size) continue;
    for (const column of journal.reverse()) individual.flip(column);
    individual.repair();
  }
}
