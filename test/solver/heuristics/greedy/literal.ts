/** The published heuristics as their pseudo-code reads, with every score counted afresh at every pick. */
export function literal(method, neighbours) {
  const vertices = neighbours.map((_, vertex) => vertex);
  const set = new Set();
  const need = neighbours.map((list) => Math.ceil(list.length / 2));
  const add = (u) => {
    if (!set.has(u)) for (const w of neighbours[u]) need[w]--;
    set.add(u);
  };
  const coverDegree = (u) => neighbours[u].filter((w) => need[w] > 0).length;
  const needDegree = (u) => neighbours[u].reduce((sum, w) => sum + Math.max(need[w], 0), 0);
  const scores = { wang: [coverDegree], raei: [needDegree], pan: [coverDegree] }[method] ?? [coverDegree, needDegree];
  const best = (candidates) => {
    let tied = candidates.filter((u) => !set.has(u));
    for (const score of scores) {
      const highest = Math.max(...tied.map(score));
      tied = tied.filter((u) => score(u) === highest);
    }
    return tied[0];
  };

  if (["wang", "raei", "fei"].includes(method)) while (need.some((missing) => missing > 0)) add(best(vertices));
  if (method.startsWith("iga")) {
    for (const v of vertices.filter((leaf) => neighbours[leaf].length === 1)) {
      const [u] = neighbours[v];
      add(u);
      if (neighbours[u].length === 2 && !set.has(v)) add(neighbours[u].find((w) => w !== v));
    }
  }
  for (const v of vertices.toSorted((a, b) => neighbours[a].length - neighbours[b].length)) {
    while (need[v] > 0) add(best(neighbours[v]));
  }
  for (const v of method === "iga" ? vertices : []) {
    if (!set.has(v) || !neighbours[v].every((u) => need[u] < 0)) continue;
    set.delete(v);
    for (const u of neighbours[v]) need[u]++;
  }
  return vertices.map((v) => Number(set.has(v)));
}
