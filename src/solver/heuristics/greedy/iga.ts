/** IGA-PIDS (Bouamama and Blum 2021), Pan's greedy that it grew from, and its generalisation to any program. */
import { positionsOf } from "../../../base/arrays.js";
import { itemsOf, lengthOf } from "../../../base/lists.js";
import { hasEqualCosts, type Cover } from "../../../model/program.js";
import { Selection } from "../../../model/selection.js";
import { coverRowByRow } from "./row-by-row.js";

/** Covers the vertices in ascending degree, each with its neighbours of highest cover-degree (Pan and Bu 2019). */
export function pan(program: Cover): Uint8Array {
  const selection = new Selection(program);
  coverRowByRow(selection, false);
  return selection.chosen;
}

/**
 * Prunes, then covers as Pan with ties broken by need-degree. The published pruning is for the `plain` problem, where
 * row v and column v are one vertex; elsewhere its place is taken by the rows that need all their columns.
 */
export function igaUnreduced(program: Cover, plain: boolean): Selection {
  const selection = new Selection(program);
  if (plain) pruneLeaves(selection);
  else addForced(selection);
  coverRowByRow(selection, hasEqualCosts(program));
  return selection;
}

export function iga(program: Cover, plain: boolean): Uint8Array {
  return dropRedundant(igaUnreduced(program, plain));
}

/** A solution near `partial`: covers what is short, then drops what is redundant. */
export function repair(program: Cover, partial: Uint8Array): Uint8Array {
  const selection = new Selection(program, partial);
  if (selection.need.some((missing) => missing > 0)) coverRowByRow(selection, hasEqualCosts(program));
  return dropRedundant(selection);
}

function pruneLeaves(selection: Selection): void {
  const { program, chosen } = selection;
  const { start, items } = program.rows;
  for (let leaf = 0; leaf < program.rowCount; leaf++) {
    if (lengthOf(program.rows, leaf) !== 1) continue;
    const stem = items[start[leaf]];
    if (!chosen[stem]) selection.add(stem);
    if (lengthOf(program.rows, stem) !== 2 || chosen[leaf]) continue;
    const beyond = items[start[stem]] + items[start[stem] + 1] - leaf;
    if (!chosen[beyond]) selection.add(beyond);
  }
}

function addForced(selection: Selection): void {
  const { program, chosen } = selection;
  for (let row = 0; row < program.rowCount; row++) {
    if (program.demand[row] < lengthOf(program.rows, row)) continue;
    for (const column of itemsOf(program.rows, row)) if (!chosen[column]) selection.add(column);
  }
}

/** Drops redundant columns in order, the dearest first. */
function dropRedundant(selection: Selection): Uint8Array {
  const { program, chosen } = selection;
  const redundant = new Uint8Array(chosen.length);
  for (let column = 0; column < chosen.length; column++) {
    if (chosen[column] && selection.isRedundant(column)) redundant[column] = 1;
  }
  const order = positionsOf(redundant);
  if (!hasEqualCosts(program)) order.sort((a, b) => program.cost[b] - program.cost[a] || a - b);
  for (const column of order) if (selection.isRedundant(column)) selection.remove(column);
  return chosen;
}
