import { parse } from "csv-parse/sync";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { Random } from "../../src/base/random.js";
import { info } from "../../src/index.js";
import { StoredRows } from "../../src/io/tables/stored-rows.js";
import { scratch, shared } from "../helpers/files.js";
import { range } from "../helpers/graphs.js";
import { flagsIn, questionOf } from "../helpers/questions.js";
import { read } from "./read.js";
import { exported, LABEL_KINDS, randomClass, randomSaving, savedAs, TOOLS } from "./survey-exports.js";

const TRIALS = 4;
const file = scratch();

test.each(Object.keys(TOOLS).flatMap((tool) => LABEL_KINDS.map((kind) => [tool, kind])))(
  "%s, with %s, needs nothing but its roll and their encodings, however both are saved",
  async (tool, kind) => {
    const random = new Random(tool.length + 31 * kind.length);
    for (let trial = 0; trial < TRIALS; trial++) {
      const pupils = randomClass(random, kind);
      const savings = [randomSaving(random), randomSaving(random)];
      const [survey, people] = [exported(tool, pupils), pupils.roll].map((rows, at) => savedAs(rows, savings[at]));
      const [encoding, peopleEncoding] = savings.map((saving) => (saving.encoding === "latin1" ? "latin1" : "utf-8"));
      const given = { people, encoding, peopleEncoding };
      const shown = `${survey}\n${people}`;
      const graph = await read(survey, given).catch((error) => expect.fail(`${error.message}\n${shown}`));
      expect(graph.edges, shown).toEqual(pupils.edges);
      expect(graph.labels).toEqual(pupils.people.map(({ label }) => label).sort());
      expect((await read(survey, { ...graph.options, ...given })).edges, shown).toEqual(pupils.edges);
    }
  },
);

test.each(Object.keys(TOOLS))("%s without a roll is read right, or is asked about", async (tool) => {
  const random = new Random(tool.length);
  for (const kind of LABEL_KINDS) {
    const pupils = randomClass(random, kind);
    const survey = savedAs(exported(tool, pupils));
    const outcome = await read(survey).catch((error) => error);
    if (!(outcome instanceof InputError)) expect(outcome.edges, String(survey)).toEqual(pupils.edges);
  }
});

const ROLL = "Name,Grade\nAnn Lee,7\nBo,7\nZoë,8\nDi,8\n";

test.each([
  ["case, spacing and composition", "from,to\nANN  LEE,bo\nZoe\u0308,annlee", ROLL, "Ann Lee~Bo Ann Lee~Zoë", []],
  [
    "accents, apostrophes and order",
    "from,to\nzoe,Di O’Neil\nAnn Lee,Zoë",
    'Name\n"Lee, Ann"\nZoë\n"O\'Neil, Di"',
    "Lee, Ann~Zoë O'Neil, Di~Zoë",
    [],
  ],
  [
    "a name in two columns",
    "from,to\nAnn Lee,Cox Ben",
    "Surname,First name\nLee,Ann\nCox,Ben\nLee,Ben",
    "Ann Lee~Ben Cox",
    [],
  ],
  ["an exact name beside a like one", "from,to\nann,Bo\nAnn,Di", "Name\nAnn\nann\nBo\nDi", "Ann~Di Bo~ann", []],
  [
    "several people in a cell",
    "from,to\nBo,Di|Zoë|Max\nDi,Zoë and Ann Lee",
    ROLL,
    "Ann Lee~Di Bo~Di Bo~Zoë Di~Zoë",
    ["Max"],
  ],
  ["a person called None, and NA for nobody", "from,to\nBo,None\nBo,NA", "Name\nBo\nNone", "Bo~None", []],
  ["a person numbered 0, who has no row", "id,friend1,friend2\n1,0,2\n2,0,99", "id\n0\n1\n2", "0~1 0~2 1~2", ["99"]],
  ["codes in most places", "id,friend1,friend2,friend3\n1,2,0,0\n2,0,0,0\n3,1,0,0", "id\n1\n2\n3", "1~2 1~3", ["0"]],
  ["ids that were saved as fractions", "1 2\n2 3", "id,x\n1.0,a\n2.0,b\n3.0,c", "1.0~2.0 2.0~3.0", []],
  ["fractions in the ties, and quotes in the roll", "from,to\n1.0,2\n2,3", 'id,x\n" 1",a\n2,b\n3,c', "1~2 2~3", []],
  ["a roll without a header", "from,to\nAnn,Bo", "Ann,red\nBo,blue", "Ann~Bo", []],
  [
    "a roll that is stacked, with a total",
    "from,to\nAnn,Bo",
    "Name,Age\nAnn,9\nName,Age\nBo,8\n,7\nTotal,17",
    "Ann~Bo",
    [],
  ],
  ["a roll with row numbers", "1 2\n2 3", ",id\n1,3\n2,1\n3,2", "1~2 2~3", []],
  ["records", "from,to\nAnn,Bo", [{ age: 9, name: "Ann" }, { name: "Bo" }], "Ann~Bo", []],
  ["a first row of names that come only once", "Zoë,Di,x\nAnn Lee,Bo,y\nAnn Lee,Bo,z", ROLL, "Ann Lee~Bo Di~Zoë", []],
  [
    "a matrix without rows for some",
    ",Ann Lee,Bo,Zoë,Di\nBo,1,0,0,1\nDi,0,0,1,0\nZoë,0,0,0,0",
    ROLL,
    "Ann Lee~Bo Bo~Di Di~Zoë",
    [],
  ],
  [
    "a file with ids beside its labels",
    'graph [ node [ id 11 label "A" ] node [ id 12 label "B" ] edge [ source 11 target 12 ] ]',
    "id\n11\n12\n13",
    "11~12",
    [],
  ],
])("with a roll: %s", async (_, ties, people, edges, offRoll) => {
  const graph = await read(ties, { people });
  expect([graph.edges.join(" "), graph.offRoll]).toEqual([edges, offRoll]);
});

test("someone with an id, no tie and no other cell is a person, and a heading among ids is not", async () => {
  const { labels } = await read("from,to\n11,12\n12,14", {
    people: "id,sex,grade\n11,F,7\n12,M,7\n13,,\nYear 8,,\n14,F,8",
  });
  expect(labels).toEqual(["11", "12", "13", "14"]);
});

test("the schools are read with their rolls, and by the strength of their ties", async (context) => {
  for (const school of ["02", "05", "09", "18", "19", "47", "50"]) {
    const [ties, people] = ["ties", "people"].map((part) => shared(context, `schools/school-${school}-${part}.csv`));
    const [rows, pupils] = [ties, people].map((path) => parse(readFileSync(path), { from: 2 }));
    const strong = rows.filter(([one, other, strength]) => strength >= 3 && one !== other);
    const edges = new Set(strong.map(([one, other]) => [one, other].sort().join())).size;
    expect(await info(ties, { people, where: "strength>=3" })).toMatchObject({ vertices: pupils.length, edges });
    expect((await info(ties, { people })).vertices).toBe(pupils.length);
  }
});

describe("a name that is not plainly one person", () => {
  const SLIPS = "Name,Friend 1,Friend 2\nBo,Di,absent\nDi,Ann Le,Zoë\nZoë,Bo,Ann Le";
  const edgesWith = async (options, ties = SLIPS, people = ROLL) =>
    (await read(ties, { people, ...options })).edges.join(" ");

  test("is a question, with its rows, ties and candidates", async () => {
    const error = await questionOf(read(SLIPS, { people: ROLL }));
    expect(error.names).toEqual([{ typed: "Ann Le", rows: [3, 4], ties: 2, candidates: ["Ann Lee"] }]);
    expect(flagsIn(error)).toEqual(["--nearest", "--drop-unknown"]);
  });

  test("is settled by the nearest, by dropping it, or by an alias", async () => {
    expect(await edgesWith({ nearest: true })).toBe("Ann Lee~Di Ann Lee~Zoë Bo~Di Bo~Zoë Di~Zoë");
    expect(await edgesWith({ dropUnknown: true })).toBe("Bo~Di Bo~Zoë Di~Zoë");
    const printed = (alias) => info(file("ties.csv", SLIPS), { people: file("roll.csv", ROLL), alias });
    expect(await printed("Ann Le=Ann Lee")).toMatchObject({
      edges: 5,
      reading: { roll: { offRoll: [{ typed: "absent", rows: [2] }] } },
    });
    expect(await printed("Ann Le=")).toMatchObject({ edges: 3 });
    await expect(printed("Ann Le=Max")).rejects.toThrow('"Max"');
  });

  test("may mean each of two namesakes, row by row", async () => {
    const ties = "from,to\nBo,Ann Lee\nDi,Ann Lee\nBo,Di";
    const people = "Name,Class\nAnn Lee,7A\nAnn Lee,7B\nBo,7A\nDi,7B";
    const { names } = await questionOf(read(ties, { people }));
    expect(names).toEqual([{ typed: "Ann Lee", rows: [2, 3], ties: 2, candidates: ["Ann Lee (7A)", "Ann Lee (7B)"] }]);
    const aliases = file("aliases.csv", "typed,person,row\nAnn Lee,Ann Lee (7A),2\nAnn Lee,Ann Lee (7B),3");
    const { reading } = await info(file("ties.csv", ties), { people: file("roll.csv", people), aliases });
    expect(reading.firstTies.map(String).sort()).toEqual(["Bo,Ann Lee (7A)", "Bo,Di", "Di,Ann Lee (7B)"]);
  });
});

test("the survey may be its own roll", async () => {
  const survey = "ID,Your name,Age,Friend 1,Friend 2\n1,Ann,2,Bo,Cy\n2,Bo,3,Cy,absent\n3,Cy,1,Di,\n4,Di,4,Ann,";
  expect(await read(survey, { people: survey })).toMatchObject({
    edges: ["Ann~Bo", "Ann~Cy", "Ann~Di", "Bo~Cy", "Cy~Di"],
    offRoll: ["absent"],
  });
});

test.each([
  ["from,to\nANN,Bo", "Name\nAnn\nann\nBo", /"ANN" .*perhaps "Ann" or "ann"/],
  ["from,to\nBo,Max\nDi,Max\nBo,Una\nBo,Di", ROLL, /most ties are off the roll/],
  ["1 2\n2 3", "seat,code\n1,2\n2,3\n3,1", /--people-id seat[^]*--people-id code/],
  ["from,to\nAnn,Bo", "Name,Age\n", /lists nobody/],
  ["from,to\nAnn,Bo", 'Name,Age\nAnn,7\n"Bo,8\nCy,9', /line 3: a quote is never closed/],
  [
    "Name,Friend 1,Friend 2,Foe 1,Foe 2\nBo,Di,Zoë,Ann Lee,\nDi,Bo,,Zoë,Ann Lee\nZoë,Di,Bo,Ann Lee,",
    ROLL,
    /more than one question[^]*--columns "Name,Friend 1,Friend 2"/,
  ],
  [
    "When,Friend 1,Friend 2,Friend 3\nnow,Di,Zoë,Bo\nnow,Bo,Ann Lee,Di\nnow,Zoë,Bo,Di",
    ROLL,
    /no column says who answered/,
  ],
  [
    "ID,Name,Friends\n1,,Bo;Di\n2,,Di;Zoë\n3,,Zoë;Bo",
    "No,Pupil\n1,Zoë\n2,Bo\n3,Di",
    /"ID" could say who answered, and it may just count the rows/,
  ],
  [
    "Name,Q [Bo],Q [Di],Q [Zoë]\nBo,,Yes,No\nDi,Perhaps,,No\nZoë,No,No,",
    ROLL,
    /line 3: "Q \[Bo\]" asks about "Bo", and "Perhaps" is neither/,
  ],
])("with a roll, %j is refused", async (ties, people, message) => {
  await expect(read(ties, { people })).rejects.toThrow(message);
});

test("--where keeps every column of friends", async () => {
  const survey = "Name,Consent,Friend 1,Friend 2\nAnn,yes,Bo,Cy\nBo,no,Cy,Di\nCy,yes,Di,Ann\nDi,yes,Ann,";
  for (const people of [undefined, survey]) {
    const { edges } = await read(survey, { where: "Consent", people });
    expect(edges.join(" ")).toBe("Ann~Bo Ann~Cy Ann~Di Cy~Di");
  }
});

test("rows are split as csv-parse splits them", () => {
  const random = new Random(1);
  const pieces = ["a", "é", " b", '"', ",", "\n", ";", "1"];
  for (let trial = 0; trial < 300; trial++) {
    const rows = range(3).map(() => [
      "x",
      ...range(3).map(() =>
        range(random.below(4))
          .map(() => pieces[random.below(8)])
          .join(""),
      ),
      "y",
    ]);
    const text = rows
      .map(
        (row) =>
          `${row.map((cell) => (/[",\n]/.test(cell) || random.below(2) ? `"${cell.replaceAll('"', '""')}"` : cell)).join()}\n`,
      )
      .join("");
    const stored = StoredRows.of("input", Buffer.from(text), ",", () => false);
    expect(
      stored.slice(0).map(({ cells }) => cells),
      text,
    ).toEqual(parse(text, { trim: true }));
  }
});
