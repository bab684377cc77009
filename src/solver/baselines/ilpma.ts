/**
 * A memetic algorithm, after the outline of ILPMA (Lin, Guan and Feng 2018). Its population starts as randomised greedy
 * sets. Two parents give a child by uniform crossover, which is repaired, improved by tabu search, and replaces the worst.
 */
import { sizeOf } from "../../model/program.js";
import type { Baseline } from "./baseline.js";
import { TabuSearch } from "./tabu.js";

const POPULATION = 10;
/** A tabu search tries so many moves for each column. */
const MOVES_PER_COLUMN = 30;
/** A child of equal parents loses this share of its columns before it is repaired. */
const MUTATION = 0.1;

export const ilpma: Baseline = ({ individual, random, used, offer }) => {
  const tabu = new TabuSearch(individual, random);
  const population: { chosen: Uint8Array; size: number }[] = [];
  while (used() < 1) {
    if (population.length < POPULATION) individual.construct();
    else {
      const first = random.below(POPULATION);
      const [mother, father] = [first, (first + 1 + random.below(POPULATION - 1)) % POPULATION].map(
        (at) => population[at].chosen,
      );
      const mutation = mother.every((flag, column) => flag === father[column]) ? MUTATION : 0;
      individual.repairFrom((column) =>
        random.fraction() < mutation ? 0 : (random.bits() < 0 ? mother : father)[column],
      );
    }
    const chosen = tabu.run(MOVES_PER_COLUMN * individual.chosen.length, () => used() >= 1);
    offer(chosen);
    population.unshift({ chosen, size: sizeOf(chosen) });
    population.sort((one, other) => one.size - other.size).splice(POPULATION);
  }
};
