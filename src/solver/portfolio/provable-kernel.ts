/** The kernel where a certificate is wanted: every component comes with a lemma for its bound. */
import type { Stop } from "../../base/clock.js";
import { costOf, type Program } from "../../model/program.js";
import { compose } from "../../model/restrict.js";
import { cutAndBranch } from "../cuts/cut-and-branch.js";
import { firstProof } from "../lp/dual-proof.js";
import type { Component } from "../presolve/components.js";
import { presolveProvably } from "../presolve/provable.js";
import { takeApart, type Finding, type Presolved } from "./kernel.js";

/** What proving a solved component again may take before it is left to the scheduler: a few hundredths of a second. */
const TREE_WORK = 2e7;

export function provableKernelOf(program: Program, start: Uint8Array, stopPresolve: Stop, stop: Stop): Presolved {
  const { unforced, frame, rest, given } = presolveProvably(program, stopPresolve);
  const confirm = (part: Component, { chosen, bound }: Finding): Finding => {
    const quick = firstProof(part.program);
    const cost = costOf(part.program, chosen);
    // The tree for tiny programs has found the optimum, but leaves nothing to write down.
    const again = bound >= cost && quick.least < cost;
    const proof =
      (again && cutAndBranch({ program: part.program, start: chosen, stop, work: TREE_WORK, proves: true }).proof) ||
      quick;
    const lemma = {
      columns: part.origin.map((column) => rest.origin[column]),
      cost: part.program.cost,
      given: Array.from(part.rowOrigin, (row) => given[row]),
      proof,
    };
    return { chosen, bound: proof.least, lemma };
  };
  const kernel = takeApart(compose(unforced, rest), start, stop, confirm);
  return kernel === "as it stands" ? kernel : { ...kernel, frame };
}
