/** Writes a random network as a table of a random shape, with the row numbers, extra columns and gaps that real ones have. */
import { range } from "../helpers/graphs.js";

const NAMES =
  "Ana Ben Cai Dov Eli Fay Gus Hal Ivy Jo Kim Lev Mia Noa Oz Pia Quin Rae Sol Tam Uma Vic Wen Xia Yul Zed".split(" ");
const LABELLINGS = [
  (vertex) => NAMES[vertex % 26] + "i".repeat(vertex / 26),
  (vertex) => `${NAMES[vertex % 26]} ${NAMES[(7 * vertex + Math.floor(vertex / 26)) % 26]}son`,
  (vertex) => `S${100 + vertex}`,
  (vertex) => String(vertex),
  (vertex) => String(vertex + 1),
  (vertex) => String(1001 + 7 * vertex),
];
const ENDS = [
  "Source Target",
  "from to",
  "ego alter",
  "person1 person2",
  "user_a user_b",
  "i j",
  "V1 V2",
  "name friend",
  "wer wen",
];
const NOMINEES = ["friend#", "Nomination #", "Person #", "alter#", "Q7_#", "choice #"];

/** Each gives a column's heading and its value in a row. */
const EXTRAS = [
  ["weight", (random) => 1 + random.below(5)],
  ["score", (random) => (random.below(1000) / 100 + 0.01).toFixed(2)],
  ["date", (random) => `2021-0${1 + random.below(9)}-1${random.below(9)}`],
  ["time", (_, row) => 50_000 + 20 * row],
  ["kind", (random) => ["school", "club", "family"][random.below(3)]],
  ["age", (random) => 11 + random.below(6)],
  ["zahl", (random) => 1 + random.below(9)],
];

export function randomTable(random, shape) {
  const pick = (items) => items[random.below(items.length)];
  const chance = (percent) => random.below(100) < percent;
  const shuffled = (items) => Array.from(random.shuffle(Int32Array.from(items.keys())), (at) => items[at]);
  const count = pick([6, 8, 12, 20, 40]);
  const names = range(count).map(pick(LABELLINGS));
  const most = 2 + random.below(3);
  const fixed = chance(30);
  // The first person names as many as anyone may.
  const named = range(count).map((vertex) =>
    shuffled(range(count).filter((other) => other !== vertex)).slice(
      0,
      fixed || vertex === 0 ? most : random.below(most + 1),
    ),
  );
  const ties = named.flatMap((others, vertex) => others.map((other) => [vertex, other]));
  const delimiter = pick(names[0].includes(" ") ? [",", ";", "\t"] : [",", ";", "\t", " "]);
  const missing = pick(delimiter === " " ? ["NA"] : ["", "", "NA", "NULL", "-"]);
  const order = chance(50) ? range(count) : shuffled(range(count));
  const tied = (one, other) => named[one].includes(other);
  let headed = chance(75);
  let head, rows;

  if (shape === "edges" || shape === "all pairs") {
    head = pick(ENDS).split(" ");
    rows = (chance(50) ? ties : shuffled(ties)).map((tie) => tie.map((vertex) => names[vertex]));
    if (chance(25)) rows.splice(1 + random.below(rows.length), 0, [pick(names), missing]);
  }
  if (shape === "all pairs") {
    const [no, yes] = pick([
      ["0", "1"],
      ["FALSE", "TRUE"],
      ["no", "yes"],
      [missing, "1"],
    ]);
    const [half, selves] = [chance(30), chance(30)];
    head.push(pick(["tie", "knows", "y"]));
    rows = order.flatMap((one) =>
      order
        .filter((other) => (half ? one < other : selves || one !== other))
        .map((other) => [names[one], names[other], tied(one, other) || (half && tied(other, one)) ? yes : no]),
    );
  }
  if (shape === "nominations") {
    const stem = pick(NOMINEES);
    const nobody = /^\d{4}$|^1$/.test(names[0]) && chance(30) ? pick(["0", "-9", "99999"]) : missing;
    head = [pick(["id", "name", "Respondent"]), ...range(most).map((at) => stem.replace("#", String(at + 1)))];
    rows = order.map((vertex) => [names[vertex], ...range(most).map((at) => names[named[vertex][at]] ?? nobody)]);
  }
  if (shape === "matrix") {
    const [no, yes] = pick([
      ["0", "1"],
      ["0.0", "2.0"],
      ["FALSE", "TRUE"],
      ...(delimiter === " "
        ? []
        : [
            ["", "x"],
            ["", "1"],
          ]),
    ]);
    const side = !headed || no === "" || chance(80);
    headed ||= no === "";
    head = [...(side ? [pick(delimiter === " " ? ["id"] : ["", "name"])] : []), ...names];
    rows = (side && headed ? order : range(count)).map((one) => [
      ...(side ? [names[one]] : []),
      ...range(count).map((other) => (tied(one, other) ? yes : no)),
    ]);
  }

  for (const [heading, value] of shuffled(EXTRAS).slice(0, pick([0, 0, 1, 2]))) {
    const at = pick([0, head.length, head.length, ...(shape === "nominations" ? [1] : [])]);
    head.splice(at, 0, heading);
    rows.forEach((row, index) => row.splice(at, 0, String(value(random, index))));
  }
  if (chance(30)) {
    const from = random.below(2);
    head.unshift(pick(delimiter === " " ? ["row"] : ["", "", "index", "Unnamed: 0"]));
    rows.forEach((row, index) => row.unshift(String(from + index)));
  }
  const quote = chance(15);
  const cell = (text) =>
    (quote && /^\p{L}/u.test(text) && text !== missing) || (delimiter === " " && text.includes(" "))
      ? `"${text}"`
      : text;
  const text = [...(headed ? [head] : []), ...rows].map((row) => `${row.map(cell).join(delimiter)}\n`).join("");
  const edges = [
    ...new Set(
      ties.map((tie) =>
        tie
          .map((vertex) => names[vertex])
          .sort()
          .join("~"),
      ),
    ),
  ].sort();
  return { text, edges, names, headed };
}
