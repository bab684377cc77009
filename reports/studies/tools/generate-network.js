// Prints a seeded synthetic network as an edge list, for work at sizes that no real file here has.
//   generate-network social N AVERAGE_DEGREE [SEED]   preferential attachment with triangles, ids shuffled
//   generate-network hubs N HUBS [SEED]               every vertex joins two or three of a few hubs
//   generate-network dense N AVERAGE_DEGREE [SEED]    every pair is joined with the same chance
//   generate-network spatial N AVERAGE_DEGREE [SEED]  points in a square, each joined to those near it
import { writeSync } from "node:fs";

const [family, n, parameter, seed = 1] = process.argv.slice(2).map((a, i) => (i ? Number(a) : a));
if (!["social", "hubs", "dense", "spatial"].includes(family) || !(n > 3) || !(parameter >= 2)) {
  console.error("usage: generate-network social|dense|spatial N AVERAGE_DEGREE [SEED] | hubs N HUBS [SEED]");
  process.exit(2);
}

let state = (Math.imul(seed, 2654435761) | 1) >>> 0;
function random() {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) / 2 ** 32;
}
const below = (bound) => Math.floor(random() * bound);

const id = Int32Array.from({ length: n }, (_, v) => v);
for (let v = n - 1; v > 0; v--) {
  const u = below(v + 1);
  [id[v], id[u]] = [id[u], id[v]];
}

let pending = "";
function flush() {
  const bytes = Buffer.from(pending);
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(1, bytes, at);
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
    }
  }
  pending = "";
}
function print(u, v) {
  pending += `${id[u]}\t${id[v]}\n`;
  if (pending.length > 1 << 16) flush();
}

if (family === "social") {
  const ends = new Int32Array(Math.ceil(n * parameter * 2) + 2);
  let count = 0;
  const link = (u, v) => {
    ends[count++] = u;
    ends[count++] = v;
    print(u, v);
  };
  link(0, 1);
  for (let v = 2; v < n; v++) {
    const known = count;
    const links = 1 + Math.floor(random() * (parameter - 2) + random());
    const chosen = new Set();
    for (let at = -1, i = 0; i < links; i++) {
      at = at >= 0 && random() < 0.3 ? at ^ 1 : below(known);
      chosen.add(ends[at]);
    }
    for (const u of chosen) link(v, u);
  }
} else if (family === "dense") {
  for (let v = 1; v < n; v++) for (let u = 0; u < v; u++) if (random() * (n - 1) < parameter) print(v, u);
} else if (family === "spatial") {
  const points = Array.from({ length: n }, () => [random(), random()]).sort(([x], [other]) => x - other);
  const near = Math.sqrt(parameter / n / Math.PI);
  points.forEach(([x, y], v) => {
    for (let u = v - 1; u >= 0 && x - points[u][0] < near; u--)
      if (Math.hypot(x - points[u][0], y - points[u][1]) < near) print(v, u);
  });
} else {
  for (let v = parameter; v < n; v++) {
    const chosen = new Set();
    const links = Math.min(parameter, 2 + below(2));
    while (chosen.size < links) chosen.add(below(parameter));
    for (const hub of chosen) print(v, hub);
  }
}
flush();
