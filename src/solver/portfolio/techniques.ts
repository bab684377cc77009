/** What an ablation can leave out: each subsolver, and these parts of them. */
import { oneOf } from "../../base/choice.js";
import { SUBSOLVERS } from "./subsolvers/all.js";

const PARTS = ["dominance", "tiny", "local-cuts", "mixing-cuts", "annealed-parts", "fixed-point"];

/** A misspelt name would leave nothing out, and so seem to show that its technique does not pay. */
export function checkTechniques(names: readonly string[]): void {
  const known = [...SUBSOLVERS.map(({ name }) => name), ...PARTS];
  for (const name of names) oneOf("technique", name, known);
}
