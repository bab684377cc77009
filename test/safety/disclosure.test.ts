/** Outputs hold what was asked for, and nothing else of a roll. */
import { unzipSync } from "fflate";
import { mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { reach, verify } from "../../src/index.js";
import { mpids, scratch } from "../helpers/files.js";
import { range } from "../helpers/graphs.js";
import { xlsx } from "../io/writers.js";

const file = scratch();
const NAMES = range(60).map(
  (at) => `${"ABCDEFGHIJKLMNOPQRST"[at % 20]}${["anna", "erit", "olly"][at % 3]} Vornby${at}`,
);

function textOf(path) {
  const bytes = readFileSync(path);
  const pieces = path.endsWith(".xlsx")
    ? Object.values(unzipSync(bytes))
    : [path.endsWith(".gz") ? gunzipSync(bytes) : bytes];
  return pieces.map((piece) => Buffer.from(piece).toString()).join();
}

/** Every unused cell has a secret: one of its own, or one that it shares with up to eight others, as a group does. */
function school(random) {
  const rows = NAMES.map((name, at) => [
    name,
    7 + (at % 3),
    at % 7 === 0 ? "No" : "Yes",
    ...[1, 2, 3].map(() => NAMES[(at + 1 + random.below(9)) % NAMES.length]),
    `SECRET address ${at}`,
    `SECRET group ${random.below(2) + 2 * Math.floor(at / 9)}`,
    at % 20 === 3 ? `SECRET about ${NAMES[at]}` : "",
    `SECRET hidden ${at}`,
  ]);
  return [
    ["Pupil", "Year", "Consent", "Friend 1", "Friend 2", "Friend 3", "Address", "Medical", "Notes", "Code"],
    ...rows,
  ];
}

const csv = (rows) => rows.map((cells) => cells.join()).join("\n");

test.each([
  [
    "a workbook with a hidden column",
    (rows) => [csv(rows.map((cells) => [cells[0], ...cells.slice(3, 6)])), xlsx({ Roll: rows }, 10)],
  ],
  ["a survey that is its own roll", (rows) => [csv(rows), csv(rows)]],
  [
    "a roll with a title and a total",
    (rows) => [
      csv(rows.map((cells) => [cells[0], ...cells.slice(3, 6)])),
      csv([["SECRET title"], ...rows, ["Total", 60, "", "", "", "", "SECRET sum"]]),
    ],
  ],
])("no command puts an unused cell in any output: %s", async (kind, files) => {
  const [survey, people] = files(school(new Random(kind.length)));
  const folder = file(kind);
  const out = (name) => join(folder, "out", name);
  for (const name of ["in", "out"]) mkdirSync(join(folder, name), { recursive: true });
  const reading = [file(`${kind}/in/survey.csv`, survey), "--people", file(`${kind}/roll`, people)];
  const problem = [...reading, "--eligible", "Consent", "--threshold", "20%"];
  const limits = ["--threads", "1", "--work-limit", "0.6"];
  const plan = ["reach", ...problem, ...limits, "--budget", "6", "--balance", "Year"];
  const runs = [
    ["info", ...reading],
    ["info", ...reading, "--json"],
    [...plan, "--output", out("a.csv"), "--report", out("a.html"), "--certificate", out("a.vipr"), "--json", "--stats"],
    [...plan, "--output", out("a.xlsx"), "--report", out("b.html"), "--show-ties", "--checkpoint", out("a.checkpoint")],
    [...plan, "--output", out("a.graphml"), "--report", out("c.html"), "--hide-names", "--attendance", "80%"],
    [...plan, "--output", out("a.gexf")],
    [...plan, "--output", out("a.json")],
    [
      "solve",
      ...problem,
      ...limits,
      "--output",
      out("a.txt"),
      "--report",
      out("d.html"),
      "--certificate",
      out("b.vipr.gz"),
    ],
    ["compare", ...problem, ...limits, "--methods", "iga,hybrid", "--report", out("e.html"), "--json"],
    ["verify", reading[0], out("a.json"), ...reading.slice(1), "--json"],
    ["export", ...problem, "--to", "lp", "--budget", "6", "--balance", "Year", "--output", out("a.lp")],
    ["export", ...problem, "--to", "mps"],
    ["bench", join(folder, "in"), ...problem.slice(1), ...limits, "--methods", "iga", "--out", out("bench")],
  ];
  for (const args of runs) {
    const { code, stdout, stderr } = await mpids(args, { env: { ...process.env, TMPDIR: out("") } });
    expect([code, `${stdout}${stderr}`.match(/.*SECRET.*/)?.[0]], `${args[0]} ${stderr}`).toEqual([0, undefined]);
  }
  const written = readdirSync(out(""), { recursive: true }).filter((name) => statSync(out(name)).isFile());
  expect(written.length).toBeGreaterThan(17);
  expect(written.filter((name) => textOf(out(name)).includes("SECRET"))).toEqual([]);
  expect(["a.vipr", "b.vipr.gz", "c.html"].filter((name) => textOf(out(name)).includes("Vornby"))).toEqual([]);
});

const ROWS = school(new Random(1));
const [SURVEY, PEOPLE] = [csv(ROWS.map((cells) => [cells[0], ...cells.slice(3, 6)])), csv(ROWS)].map((text) =>
  Buffer.from(text),
);

async function outputs(options) {
  const texts = {};
  const onFile = (name, bytes) => void (texts[name] = Buffer.from(bytes).toString());
  const result = await reach(SURVEY, {
    people: PEOPLE,
    eligible: "Consent",
    budget: 6,
    threads: 1,
    workLimit: 1,
    onFile,
    ...options,
  });
  const data = texts.page && JSON.parse(/id="data">(.*?)<\/script>/.exec(texts.page)[1]);
  return { result, data, ...texts };
}

test("a column that is shown is in the table, the page and the groups, and no other is", async () => {
  const { result, page, "set.csv": table } = await outputs({ show: "medical", output: "set.csv", report: "page" });
  expect(table.split("\n")[0]).toBe("Id,Label,Chosen,Stand-in,Pupil,Medical");
  expect([...new Set(result.groups.map(({ column }) => column))]).toEqual(["Medical"]);
  expect([page.includes("SECRET group"), /SECRET (?!group)/.test(page)]).toEqual([true, false]);
});

test("the page names only the chosen and their stand-ins, and ties them to nothing in the drawing", async () => {
  const { result, page, data } = await outputs({ report: "page" });
  expect(NAMES.filter((name) => page.includes(`${name}"`)).sort()).toEqual(
    [...new Set(Object.entries(result.standIns).flat())].sort(),
  );
  expect([new Set(data.labels), data.table.vertices, page.includes("first ties")]).toEqual([
    new Set([""]),
    undefined,
    false,
  ]);
  expect((await outputs({ report: "page", showTies: true })).data.labels).toEqual(NAMES);
});

test("without names, small groups are merged, and one whose value holds a name is left out", async () => {
  const remark = (at) =>
    at < 8 ? `sits with ${NAMES[0].split(" ")[0].toUpperCase()}` : at < 14 ? `rare${at % 2}` : "usual";
  const people = NAMES.map((Pupil, at) => ({ Pupil, Remark: remark(at) }));
  const { page } = await outputs({
    people,
    eligible: [`Pupil!=${NAMES[1]}`],
    show: "Remark",
    report: "page",
    hideNames: true,
  });
  expect([...page.matchAll(/<th scope="row">([^<\d]*)<\/th><td>(\d+)/g)].map((match) => match.slice(1))).toEqual([
    ["usual", "46"],
    ["(smaller groups)", "6"],
    ["(all others)", "8"],
  ]);
  expect(page).not.toMatch(/vornby|aanna|rare\d/i);
});

test("a certificate does not number people in the roll's order, and is checked with the roll in any order", async () => {
  const terms = {
    costs: Object.fromEntries(NAMES.map((name, at) => [name, 1 + (at % 2)])),
    balance: "Year=1",
    include: [NAMES[1]],
  };
  const { result, proof } = await outputs({ ...terms, certificate: "proof" });
  const barred = Array.from(proof.matchAll(/^u(\d+) L 0 /gm), ([, number]) => number - 1);
  const refusers = range(60).filter((at) => at % 7 === 0);
  expect(barred).toHaveLength(refusers.length);
  expect(barred).not.toEqual(refusers);
  expect([result.vertices, Object.keys(result.options.costs)]).toEqual([
    NAMES.filter((name) => result.vertices.includes(name)),
    NAMES,
  ]);
  const people = Buffer.from(csv([ROWS[0], ...ROWS.slice(1).reverse()]));
  expect(await verify(SURVEY, result, { people, certificate: Buffer.from(proof) })).toMatchObject({
    valid: true,
    certificate: { accepted: true },
  });
});

test("with a roll, a long set is printed and not saved", async () => {
  mkdirSync(file("temporary"));
  const flags = ["--people", file("all.csv", PEOPLE), "--all-eligible", "--threshold", "1", "--method", "iga"];
  const { stdout } = await mpids(["solve", file("ties.csv", SURVEY), ...flags], {
    env: { ...process.env, TMPDIR: file("temporary") },
  });
  expect([stdout.match(/Vornby/g).length, readdirSync(file("temporary"))]).toEqual([60, []]);
});
