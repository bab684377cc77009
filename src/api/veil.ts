/**
 * A certificate about the people on a roll has no names, and numbers them in an order that only someone with the named
 * ties can work out. So the network is renumbered before it is solved, and again before such a certificate is checked.
 */
import { sequence } from "../base/arrays.js";
import { joinBytes, utf8Bytes } from "../base/bytes.js";
import { Decimals } from "../base/decimal.js";
import { itemsOf, ListsBuilder, type Lists } from "../base/lists.js";
import { inPieces } from "../base/words.js";
import type { Problem } from "../model/problem.js";
import { labelsOf, type Graph } from "../network/graph.js";
import { recordOf } from "../solver/questions/record.js";
import type { ReachResult, Result } from "../solver/questions/result.js";
import type { Job } from "../solver/run/drive.js";

/** The vertices in their new order, and each vertex's place in it. */
interface Numbering {
  readonly order: Int32Array;
  readonly places: Int32Array;
}

function numberingOf(order: Int32Array): Numbering {
  const places = new Int32Array(order.length);
  order.forEach((vertex, place) => (places[vertex] = place));
  return { order, places };
}

function renumberedLists(lists: Lists, { order, places }: Numbering): Lists {
  const builder = new ListsBuilder(order.length, lists.start[order.length]);
  for (const vertex of order) {
    for (const place of itemsOf(lists, vertex)
      .map((other) => places[other])
      .sort())
      builder.push(place);
    builder.close();
  }
  return builder.lists;
}

/**
 * A shuffle of the labels' own order, by a key stream whose key is the SHA-256 of the labels and their ties. Users'
 * certificates depend on it, so every later release must work out the same one.
 */
async function secretOrder({ vertexCount, labels, neighbours }: Graph): Promise<Numbering> {
  const names = Array.from({ length: vertexCount }, (_, vertex) => labels.at(vertex));
  const sorted = numberingOf(sequence(vertexCount).sort((a, b) => (names[a] < names[b] ? -1 : 1)));
  const ties = renumberedLists(neighbours, sorted);
  const lines = Array.from(
    sorted.order,
    (vertex, at) => `${JSON.stringify(names[vertex])} ${itemsOf(ties, at).join()}`,
  );
  const text = joinBytes(Array.from(inPieces(lines), (piece) => utf8Bytes(piece)));
  const digest = await crypto.subtle.digest("SHA-256", text as Uint8Array<ArrayBuffer>);
  const key = await crypto.subtle.importKey("raw", digest, "AES-CTR", false, ["encrypt"]);
  const stream = { name: "AES-CTR", counter: new Uint8Array(16), length: 64 };
  const lots = new DataView(await crypto.subtle.encrypt(stream, key, new Uint8Array(4 * vertexCount)));
  const byLot = sequence(vertexCount).sort((a, b) => lots.getUint32(4 * a) - lots.getUint32(4 * b) || a - b);
  return numberingOf(byLot.map((at) => sorted.order[at]));
}

export async function veil(
  graph: Graph,
  problem: Problem,
): Promise<{
  graph: Graph;
  problem: Problem;
  forward: (set: Uint8Array) => Uint8Array;
  back: (set: Uint8Array) => Uint8Array;
}> {
  const numbering = await secretOrder(graph);
  const { order, places } = numbering;
  const { labels, neighbours, audience } = graph;
  const costs = problem.costs && new Decimals(order.length);
  order.forEach((vertex, place) => {
    const cost = problem.costs?.at(vertex);
    if (cost) costs?.set(place, cost);
  });
  const placesOf = (vertices: ArrayLike<number>): Int32Array =>
    Int32Array.from(vertices, (vertex) => places[vertex]).sort();
  return {
    graph: {
      ...graph,
      neighbours: renumberedLists(neighbours, numbering),
      audience: audience && renumberedLists(audience, numbering),
      labels: { at: (place) => labels.at(order[place]), find: (label) => places[labels.find(label)] ?? -1 },
    },
    problem: {
      ...problem,
      costs,
      include: [...placesOf(problem.include)],
      exclude: [...placesOf(problem.exclude)],
      excludedByName: problem.excludedByName && [...placesOf(problem.excludedByName)],
      needs: problem.needs && Array.from(order, (vertex) => problem.needs?.[vertex]),
      quotas: problem.quotas?.map((quota) => ({ ...quota, members: placesOf(quota.members) })),
    },
    forward: (set) => set.map((_, place) => set[order[place]]),
    back: (set) => set.map((_, vertex) => set[places[vertex]]),
  };
}

/** The job to solve in place of `job`, and the way back from what it finds. No list in the result keeps the new order. */
export async function veiledJob(job: Job): Promise<{
  job: Job;
  unveil<Found extends { result: Result | ReachResult; chosen: Uint8Array }>(found: Found): Found;
}> {
  const { graph, problem, forward, back } = await veil(job.graph, job.problem);
  return {
    job: { ...job, graph, problem, start: job.start && forward(job.start) },
    unveil(found) {
      const chosen = back(found.chosen);
      return {
        ...found,
        chosen,
        result: { ...found.result, options: recordOf(job), vertices: labelsOf(job.graph, chosen) },
      };
    },
  };
}
