/** What an ablation can leave out: each kind of step, and these parts of them. */
import { oneOf } from "../../base/choice.js";
import { KINDS } from "./subsolvers/all.js";
import { WAIVED_KINDS } from "./waived/hybrid.js";

const PARTS = ["dominance", "local-cuts", "fixing", "adaptation", "reheating", "finishing"];

/** A misspelt name would leave nothing out, and so seem to show that its technique does not pay. */
export function checkTechniques(names: readonly string[]): void {
  const known = [...[...KINDS, ...WAIVED_KINDS].map(({ name }) => name), ...PARTS];
  for (const name of names) oneOf("technique", name, known);
}
