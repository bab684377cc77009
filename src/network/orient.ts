/** From who names whom to who counts for whom. */
import { sharedInts } from "../base/arrays.js";
import { transpose, type Lists } from "../base/lists.js";
import type { Direction, Graph } from "./graph.js";

/** `naming` lists those whom each vertex names. Also says how many of its ties are returned. */
export function orient(naming: Graph, direction: Exclude<Direction, "both">): { graph: Graph; returned: number } {
  const named = naming.neighbours;
  const namers = transpose(named, naming.vertexCount);
  const mutual = common(named, namers);
  const lists = {
    out: { neighbours: named, audience: namers },
    in: { neighbours: namers, audience: named },
    mutual: { neighbours: mutual },
  };
  return { graph: { ...naming, ...lists[direction], direction }, returned: mutual.items.length };
}

function common(these: Lists, those: Lists): Lists {
  const start = sharedInts(these.start.length);
  const items = sharedInts(these.items.length);
  let written = 0;
  for (let list = 0; list + 1 < start.length; list++) {
    let other = those.start[list];
    for (let at = these.start[list]; at < these.start[list + 1]; at++) {
      while (other < those.start[list + 1] && those.items[other] < these.items[at]) other++;
      if (other < those.start[list + 1] && those.items[other] === these.items[at]) items[written++] = these.items[at];
    }
    start[list + 1] = written;
  }
  return { start, items: items.subarray(0, written) };
}
