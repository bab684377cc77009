/** Quotas as lists, and as rows of a program. */
import { sharedInts } from "../base/arrays.js";
import { ListsBuilder, padded, transpose, type Lists } from "../base/lists.js";
import type { Quota } from "./problem.js";
import { entryCount, type Program } from "./program.js";

function membersOf(quotas: readonly Quota[], before?: Pick<Program, "rows" | "rowCount">): Lists {
  const entries = quotas.reduce((sum, { members }) => sum + members.length, before ? entryCount(before) : 0);
  const rows = new ListsBuilder((before?.rowCount ?? 0) + quotas.length, entries);
  for (let row = 0; before && row < before.rowCount; row++) {
    rows.copy(before.rows, row);
    rows.close();
  }
  for (const { members } of quotas) {
    for (const vertex of members) rows.push(vertex);
    rows.close();
  }
  return rows.lists;
}

/** The numbers of the quotas that each vertex counts for. */
export function quotasByVertex(quotas: readonly Quota[], vertexCount: number): Lists {
  return transpose(membersOf(quotas), vertexCount);
}

/** A quota is a row like any other, without an excuse. They come after the others, in order. */
export function withQuotas<P extends Omit<Program, "cost">>(program: P, quotas: readonly Quota[] = []): P {
  if (quotas.length === 0) return program;
  const [rows, rowCount] = [membersOf(quotas, program), program.rowCount + quotas.length];
  const demand = sharedInts(rowCount);
  demand.set(program.demand);
  demand.set(
    quotas.map(({ atLeast }) => atLeast),
    program.rowCount,
  );
  const excuses = program.excuses && { ...program.excuses, rows: padded(program.excuses.rows, rowCount) };
  return {
    ...program,
    rowCount,
    rows,
    columns: transpose(rows, program.columnCount),
    demand,
    ...(excuses && { excuses }),
  };
}
