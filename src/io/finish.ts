/** The end of every reading: builds the graph, notes what was dropped on the way, and asks about what looks wrong. */
import { forCommand, inWords } from "../base/voice.js";
import { counted, listed } from "../base/words.js";
import { graphOf, withoutEdges, type Ties } from "../network/builder.js";
import type { Direction, Graph } from "../network/graph.js";
import { orient } from "../network/orient.js";
import { SHOWN, type Account, type PersonColumn, type ReadGraph, type SomePeople } from "./account.js";
import type { Reading } from "./reading.js";
import { checkLabels } from "./suspect-labels.js";

/** Among fewer vertices, everyone may well be tied to everyone. */
const FEWEST_IN_SUSPECT_CLIQUE = 5;
/** Among fewer ties, none may be returned by chance. */
const FEWEST_IN_SUSPECT_LIST = 10;
const MOST_LISTED = 1000;

export async function finishReading(
  reading: Reading,
  origin: Omit<Account, "notes" | "firstTies" | "bestConnected">,
): Promise<ReadGraph> {
  const { builder, values, options } = reading;
  values.settle();
  if (options.meanings && !reading.roll && !/edges|nominations|all pairs/.test(origin.shape ?? ""))
    throw reading.error(
      undefined,
      `aliases apply to a table of ties, or to any network with its roll. Give that${forCommand(` with --people`)}`,
    );
  checkDirection(reading);
  const untied = values.dropped.map((edge) => edge + builder.prepended);
  const named = untied.length > 0 ? withoutEdges(builder.finish(), untied) : builder.finish();
  reading.untied = untied;
  const matched = reading.roll && (await import("./roll/match.js")).matchRoll(reading, reading.roll, named);
  const ties = matched?.ties ?? named;
  const ends = ties.chunks
    .flatMap((chunk) => Array.from(chunk.subarray(0, 2 * SHOWN)))
    .slice(0, 2 * SHOWN)
    .map((vertex) => ties.labels.at(vertex));
  const surveyed = matched ?? (reading.directed || reading.direction !== "both" || origin.shape === "nominations");
  const lonely = surveyed && !reading.undirected && !reading.mirrored && namingNobody(ties);
  const built =
    reading.direction === "both" ? await undirected(reading, ties) : await directed(reading, ties, reading.direction);
  const { labels, vertexCount, selfLoops, duplicateEdges } = built;
  const edges = built.neighbours.items.length / 2;
  const dropped = [
    reading.directed && reading.direction === "both" && "direction",
    values.weighted && "weights",
    untied.length > 0 && counted(untied.length, "edge that is no tie", "edges that are no ties"),
    selfLoops > 0 && counted(selfLoops, "self-loop"),
    duplicateEdges > 0 && counted(duplicateEdges, "repeated edge"),
  ].filter((item) => item !== false);
  if (dropped.length > 0) reading.note(undefined, `dropped ${listed(dropped)}`);
  if (!matched && origin.shape && origin.shape !== "matrix") checkLabels(reading, built);
  const valued =
    options.where === undefined && (values.weighted || (origin.shape === "edges" && (origin.columns?.length ?? 0) > 2));
  if (valued && vertexCount >= FEWEST_IN_SUSPECT_CLIQUE && 2 * edges === vertexCount * (vertexCount - 1))
    values.askAboutWeights();

  const firstTies = ends.flatMap((end, at): [string, string][] => (at % 2 === 0 ? [[end, ends[at + 1]]] : []));
  const { labelOfId } = reading;
  const find = (label: string | undefined, line?: number): number =>
    label === undefined ? -1 : matched ? matched.find(label, line) : labels.find(label);
  const answers = reading.answers.map(({ heading, cells }): PersonColumn => ({
    file: reading.name,
    heading,
    forEach(visit) {
      for (const [label, own] of cells)
        own.forEach((line, cell) => find(label, line) >= 0 && visit(find(label, line), cell, line));
    },
    offRoll: () =>
      [...(matched ? cells : [])].flatMap(([typed, own]) =>
        [...own].flatMap(([cell, line]) =>
          !typed || find(typed, line) >= 0 || reading.options.meanings?.meaning(typed, line, true) === ""
            ? []
            : { typed, cell, line },
        ),
      ),
  }));
  return {
    ...built,
    roll: matched?.roll,
    origin: {
      ...origin,
      ...(matched && { roll: matched.account, options: { ...origin.options, ...matched.options } }),
      ...lonely,
      notes: reading.notes,
      firstTies,
    },
    findId: labelOfId && ((id) => find(labelOfId(id))),
    answers,
  };
}

/** The ties must not have been used up. */
function namingNobody({ chunks, vertexCount, labels }: Ties): Pick<Account, "namedNobody" | "namedByNobody"> {
  const [NAMES, IS_NAMED] = [1, 2];
  const roles = new Uint8Array(vertexCount);
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += 2) {
      if (chunk[at] === chunk[at + 1]) continue;
      roles[chunk[at]] |= NAMES;
      roles[chunk[at + 1]] |= IS_NAMED;
    }
  }
  const without = (role: number): SomePeople => {
    const some = { count: 0, labels: [] as string[] };
    for (let vertex = 0; vertex < vertexCount; vertex++)
      if ((roles[vertex] & role) === 0 && some.count++ < MOST_LISTED) some.labels.push(labels.at(vertex));
    return some;
  };
  return { namedNobody: without(NAMES), namedByNobody: without(IS_NAMED) };
}

async function undirected({ mirrored, untied }: Reading, ties: Ties): Promise<Graph> {
  const graph = await graphOf(ties);
  const edges = graph.neighbours.items.length / 2;
  return mirrored && untied.length === 0 ? { ...graph, duplicateEdges: (graph.duplicateEdges - edges) / 2 } : graph;
}

/** Where direction is asked for, the file must allow it, and the edges that it says run both ways get their reverses. */
function checkDirection(reading: Reading): void {
  const { builder, twoWay, direction } = reading;
  if (direction === "both") return;
  if (!reading.directed && (reading.undirected || (twoWay.length > 0 && twoWay.length === builder.edgeCount)))
    throw reading.error(
      undefined,
      `${inWords(`--direction ${direction}`, `this kind of contact`)} needs ties that have a direction, and this network says that it is undirected. ${inWords(`Leave the option out`, `Count ties both ways`)}, or export the network as directed`,
    );
  const untied = new Set(reading.values.dropped);
  builder.addReverses(twoWay.filter((edge) => !untied.has(edge)));
}

async function directed(reading: Reading, given: Ties, direction: Exclude<Direction, "both">): Promise<Graph> {
  const naming = await graphOf(given, true);
  const { graph, returned } = orient(naming, direction);
  const ties = naming.neighbours.items.length;
  if (returned === 0 && ties >= FEWEST_IN_SUSPECT_LIST && !reading.directed)
    reading.note(undefined, "no tie is returned, so each counts only in the direction in which it is listed");
  if (direction === "mutual" && returned < ties)
    reading.note(undefined, `dropped ${counted(ties - returned, "tie that is", "ties that are")} not returned`);
  return graph;
}
