/** The roll through the library and the command: who can be chosen, and what the outputs keep. */
import { mkdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compare } from "../../src/api/compare.js";
import { exportModel, info, verify } from "../../src/api/inspect.js";
import { reach } from "../../src/api/reach.js";
import { solve } from "../../src/api/solve.js";
import { InfeasibleError } from "../../src/base/errors.js";
import { Random } from "../../src/base/random.js";
import { fileSource } from "../../src/io/bytes/source.js";
import { readRoll } from "../../src/io/roll/read-roll.js";
import { MAIN, mpids, scratch, shared, start } from "../helpers/files.js";
import { range } from "../helpers/graphs.js";
import { edgeText } from "../io/read.js";
import { exported, LABEL_KINDS, randomClass, randomSaving, savedAs } from "../io/survey-exports.js";
import { xlsx } from "../io/writers.js";

const file = scratch();
const QUICK = { threads: 1, workLimit: 0.3 };

test("nobody who is off the roll or ineligible is chosen, by any command", async () => {
  const random = new Random(26);
  let solved = 0;
  for (let trial = 0; trial < 8; trial++) {
    const pupils = randomClass(random, LABEL_KINDS[trial % 4]);
    // "niemand" is named by most, so it would be the first choice.
    const network = file(
      "survey.csv",
      savedAs(exported("a typed sheet, in Dutch", pupils), { ...randomSaving(random), encoding: "utf8" }),
    );
    const people = file("roll.csv", savedAs(pupils.roll, { ...randomSaving(random), encoding: "utf8" }));
    const reading = { people, threshold: 0.2 };
    const question = { ...reading, eligible: "consent" };
    const everyone = pupils.people.map(({ label }) => label);
    const allowed = pupils.people.filter(({ consent }) => consent).map(({ label }) => label);
    const checkpoint = file(`state-${trial}`);
    const sets = [];
    for (const options of [{}, { method: "ilp" }, { start: everyone }, { checkpoint }, { checkpoint }])
      sets.push((await reach(network, { ...question, ...QUICK, budget: "30%", ...options })).vertices);
    await expect(
      reach(network, { ...reading, ...QUICK, allEligible: true, budget: "30%", checkpoint }),
    ).rejects.toThrow(/another problem|another network/);
    const verdict = await verify(network, everyone, question);
    expect(verdict.forbidden.toSorted()).toEqual(everyone.filter((label) => !allowed.includes(label)).sort());
    const possible = (await verify(network, allowed, question)).valid;
    if (!possible) await expect(solve(network, question)).rejects.toThrow(InfeasibleError);
    else {
      solved++;
      for (const options of [{}, { method: "iga" }, { method: "ilp" }, { start: everyone }])
        sets.push((await solve(network, { ...question, ...QUICK, ...options })).vertices);
      const exclude = verdict.forbidden;
      expect(await exportModel(network, { ...question, to: "lp" })).toBe(
        await exportModel(network, { ...reading, exclude, allEligible: true, to: "lp" }),
      );
      const { methods } = await compare(network, { ...question, ...QUICK, methods: ["iga", "hybrid"] });
      expect(methods.map(({ size }) => size)).toEqual([sets.at(-3).length, sets.at(-4).length]);
    }
    for (const set of sets) expect(allowed).toEqual(expect.arrayContaining(set));
  }
  expect(solved).toBeGreaterThan(2);
});

const TIES = [
  ["Ann", "Bo"],
  ["Ann", "Cy"],
  ["Ann", "Di"],
  ["Bo", "Cy"],
  ["Cy", "Di"],
  ["Di", "Bo"],
];
const rollWith = (...answers) => ["Ann", "Bo", "Cy", "Di"].map((name, at) => ({ name, ok: answers[at] }));

test("bench reads the roll, and keeps to it", async () => {
  mkdirSync(file("stars"));
  file("stars/star.csv", "from,to\nAnn,Bo\nAnn,Cy\nAnn,Di\nAnn,Max\n");
  const people = file("few.csv", "name,ok\nAnn,no\nBo,yes\nCy,yes\nDi,yes\n");
  const flags = [
    "--people",
    people,
    "--eligible",
    "ok",
    "--problem",
    "mds",
    "--methods",
    "iga",
    "--out",
    file("bench"),
  ];
  expect((await mpids(["bench", file("stars"), ...flags])).code).toBe(0);
  expect(readFileSync(file("bench/results.json"), "utf8")).toMatch(/"size": ?3\b/);
});

test("yes, true and 1 are eligible, and a blank is not", async () => {
  const people = [...rollWith("YES", true, 1, null), { name: "Ed", ok: 0 }];
  const result = await reach(TIES, { people, eligible: ["ok"], budget: 2, ...QUICK });
  expect(result.options).toMatchObject({ exclude: [], eligible: ["ok"] });
  expect(result.choosable).toBe(3);
  expect(result.graph).toMatchObject({ vertices: 5, offRoll: [] });
  const withdrawn = people.map((person) => ({ ...person, ok: !result.vertices.includes(person.name) }));
  expect((await verify(TIES, result, { people })).valid).toBe(true);
  expect((await verify(TIES, result, { people: withdrawn })).forbidden).toEqual(result.vertices);
});

test.each([
  [{ people: rollWith("yes", "maybe"), eligible: "ok" }, /line 3: "maybe" under "ok" is neither yes nor no/],
  [{ people: rollWith("✓", "x"), eligible: "ok" }, /"x" under "ok" is neither yes nor no/],
  [{ people: rollWith("yes"), eligible: "okay" }, /no column "okay".*Did you mean "ok"/],
  [{ people: rollWith("yes", "no", "yes"), eligible: "ok", include: ["Bo"] }, /"Bo" is included, but is not eligible/],
  [
    { people: Buffer.from("name,ok,ok\nAnn,1,0\nBo,1,1\nCy,1,1\nDi,1,1"), eligible: "ok" },
    /columns 2 and 3 are both headed "ok"/,
  ],
  [{ eligible: "ok" }, /--eligible needs a roll/],
  [{ people: 7 }, /people must be/],
])("%j is refused", async (options, message) => {
  await expect(solve(TIES, options)).rejects.toThrow(message);
});

test.each(["csv", "xlsx", "graphml", "gexf"])(
  "a set as .%s keeps the roll's columns as text, and is read back",
  async (ending) => {
    const people = rollWith().map(({ name }, at) => ({
      Pupil: name,
      Chosen: "yes",
      Include: at % 2,
      Note: `=${at}+<b>`,
      Code: `00${at}`,
    }));
    const output = file(`kept.${ending}`);
    const { vertices } = await solve(TIES, {
      people,
      output,
      allEligible: true,
      show: ["Chosen", "Include", "Note", "Code"],
      ...QUICK,
    });
    expect((await solve(TIES, { include: output, method: "iga" })).options.include).toEqual(vertices);
    const table = await readRoll(fileSource(output), {});
    const cells = (heading) => table.parts.columns.find((column) => column.heading === heading).cells;
    const at = people.findIndex(({ Pupil }) => Pupil === cells("Pupil")[0]);
    expect([cells("Note")[0], cells("Code")[0], cells("Chosen (roll)")[0]]).toEqual([
      `${ending === "csv" ? "'" : ""}=${at}+<b>`,
      `00${at}`,
      "yes",
    ]);
  },
);

test("a workbook's other sheet, or the nodes' attributes, serve as the roll", async () => {
  const book = xlsx({
    Edges: [["Source", "Target"], ...TIES],
    Nodes: [
      ["Name", "ok"],
      ["Ann", "no"],
      ["Bo", "yes"],
      ["Cy", "yes"],
      ["Di", "yes"],
      ["Ed", "yes"],
    ],
  });
  const node = (name) => `<node id="${name}">${name === "Ann" ? '<data key="k">false</data>' : ""}</node>`;
  const graphml = `<graphml><key id="k" for="node" attr.name="ok"><default>true</default></key><graph>${["Ann", "Bo", "Cy", "Di", "Ed"].map(node).join("")}${TIES.map(([one, other]) => `<edge source="${one}" target="${other}"/>`).join("")}</graph></graphml>`;
  for (const network of [Buffer.from(book), Buffer.from(graphml)])
    expect(await solve(network, { eligible: "ok", ...QUICK })).toMatchObject({
      graph: { vertices: 5 },
      choosable: 4,
      vertices: ["Bo", "Cy", "Di"],
    });
});

test("info takes a direction, and says who named nobody, who was named by nobody, and what was off the roll", async () => {
  const flags = [
    file("ties.csv", "from,to\nAnn,Bo\nBo,Ann\nBo,Cy\nBo,Max\n"),
    "--people",
    file("four.csv", "name\nAnn\nBo\nCy\nDi\n"),
    "--direction",
    "out",
  ];
  expect(JSON.parse((await mpids(["info", ...flags, "--json"])).stdout)).toMatchObject({
    edges: 3,
    offRoll: ["Max"],
    reading: { namedNobody: { count: 2, labels: ["Cy", "Di"] }, namedByNobody: { labels: ["Di"] } },
  });
  expect((await mpids(["info", ...flags])).stdout).toMatch(
    /off the roll +"Max" \(row 5; 1 tie\)\nnamed nobody +"Cy" and "Di"\nnamed by nobody +"Di"/,
  );
});

test("a long roll stays off the heap", async () => {
  const ids = range(400_000);
  const network = file("ring.csv", `from,to\n${ids.map((id) => `p${id},p${(id + 1) % ids.length}\n`).join("")}`);
  const people = file("long.csv", `name,grade,note\n${ids.map((id) => `P${id},${id % 6},"note, ${id}"\n`).join("")}`);
  const { stdout } = await start(process.execPath, [
    "--max-old-space-size=32",
    MAIN,
    "info",
    network,
    "--people",
    people,
    "--json",
  ]).done;
  expect(JSON.parse(stdout)).toMatchObject({ vertices: ids.length, edges: ids.length, offRoll: [] });
});

test("the real schools are read with their rolls", async (context) => {
  for (const school of ["02", "19", "50"]) {
    const [ties, people] = ["ties", "people"].map((part) => shared(context, `schools/school-${school}-${part}.csv`));
    const rows = (path) => readFileSync(path, "utf8").trim().split("\n").slice(1);
    const edges = new Set(rows(ties).map((row) => edgeText(...row.split(",").slice(0, 2))));
    expect(await info(ties, { people })).toMatchObject({
      vertices: rows(people).length,
      edges: edges.size,
      offRoll: [],
    });
  }
});
