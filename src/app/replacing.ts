/** Replacing one of the chosen while the others stay, and taking that back. */
import type { Exclusion } from "./inputs.js";

/** The exclusions that are left, and whom to keep. If the first of `kept` allows no plan, the next is tried. */
export interface Revision {
  readonly exclusions: readonly Exclusion[];
  readonly kept: readonly (readonly string[])[];
}

export function excluding(label: string, exclusions: readonly Exclusion[], chosen: readonly string[]): Revision {
  return { exclusions: [...exclusions, { label, joined: [] }], kept: [chosen.filter((other) => other !== label)] };
}

/** That one comes back in place of whoever came for them, or for those in turn. */
export function allowing(label: string, exclusions: readonly Exclusion[], chosen: readonly string[]): Revision {
  const own = exclusions.find((each) => each.label === label);
  const successors = new Set(own?.joined);
  for (const each of exclusions) if (successors.has(each.label)) each.joined?.forEach((other) => successors.add(other));
  const newcomers = new Set(exclusions.flatMap(({ joined = [] }) => joined));
  const back = own?.joined ? [label] : [];
  return {
    exclusions: exclusions
      .filter((each) => each !== own)
      .map((each) => (successors.has(each.label) ? { label: each.label } : each)),
    kept: [successors, newcomers].map((leaving) => [...chosen.filter((other) => !leaving.has(other)), ...back]),
  };
}
