/** Nobody is chosen against their word. Ann is tied to everyone, so she is chosen whenever she can be. */
import { expect, test } from "vitest";
import { compare, exportModel, info, reach, solve, verify } from "../../src/index.js";
import { mpids, scratch } from "../helpers/files.js";
import { flagsIn, questionOf } from "../helpers/questions.js";
import { xlsx } from "../io/writers.js";

const file = scratch();
const NAMES = ["Ann", "Bob", "Cyd", "Dee", "Eve"];
const NETWORK = file("n.csv", "Source,Target\nAnn,Bob\nAnn,Cyd\nAnn,Dee\nAnn,Eve\nBob,Cyd\nDee,Eve\nBob,Dee\n");
const QUICK = { budget: 2, threads: 1, workLimit: 1 };

/** Ann has the first cell, and everyone else the second. */
const roll = (heading, hers, theirs) => NAMES.map((Pupil, at) => ({ Pupil, [heading]: at === 0 ? hers : theirs }));

test("Ann is chosen if she can be", async () => {
  expect(
    (await reach(NETWORK, { ...QUICK, people: roll("Consent", "No", "Yes"), allEligible: true })).vertices,
  ).toContain("Ann");
});

test.each([
  ["Consent", "No", "Yes", "--eligible Consent"],
  ["Consent", "", "Y", "--eligible Consent"],
  ["OK", "0", "1", "--eligible OK"],
  ["Darf mitmachen", "nein", "ja", "--eligible Darf mitmachen"],
  ["Opted out", "Yes", "No", "--eligible Opted out=no"],
  ["Opt-out", "x", "", "--eligible Opt-out="],
  ["Withdrawn", "TRUE", "", "--eligible Withdrawn=no,"],
  ["Parental consent (1=yes, 2=no)", "2", "1", "--eligible Parental consent (1=yes, 2=no)=1"],
  ["Consent status", "Refused", "Given, in writing", "--eligible Consent status=Given, in writing"],
])("%s with %j against %j is a question, whose answer leaves Ann out", async (heading, hers, theirs, flags) => {
  const people = roll(heading, hers, theirs);
  const question = await questionOf(reach(NETWORK, { ...QUICK, people }));
  expect(flagsIn(question)).toEqual(expect.arrayContaining([flags, "--all-eligible"]));
  const { options } = question.choices[flagsIn(question).indexOf(flags)];
  const result = await reach(NETWORK, { ...QUICK, people, ...options });
  expect([result.choosable, result.vertices.includes("Ann")]).toEqual([4, false]);
  expect(JSON.stringify(result.options)).not.toContain("Ann");
  for (const choice of question.choices) await reach(NETWORK, { ...QUICK, people, ...choice.options });
});

test.each([
  ["Sex", "M", "F"],
  ["Sex", "0", "1"],
  ["Siblings", "2", "1"],
  ["Class", "X", "Y"],
  ["Present", "yes", "yes"],
])("%s with %j against %j is no question", async (heading, hers, theirs) => {
  expect((await reach(NETWORK, { ...QUICK, people: roll(heading, hers, theirs) })).vertices).toContain("Ann");
});

test("every call but info asks", async () => {
  const people = roll("Consent", "No", "Yes");
  await questionOf(solve(NETWORK, { people }));
  await questionOf(compare(NETWORK, { people }));
  await questionOf(verify(NETWORK, ["Ann"], { people }));
  await questionOf(exportModel(NETWORK, { people, to: "lp" }));
  expect((await info(NETWORK, { people })).vertices).toBe(5);
});

test.each([
  ["Consent", "2", "1"],
  ["Consent", "-99", "1"],
  ["Consent", "", "x"],
  ["Opted out", "Yes", "No"],
  ["No consent", "1", "0"],
  ["Consent (0 = yes)", "1", "0"],
])(
  "a bare --eligible %s with %j against %j is a question, which adding a choice gets past",
  async (heading, hers, theirs) => {
    const people = roll(heading, hers, theirs);
    const { choices } = await questionOf(reach(NETWORK, { ...QUICK, people, eligible: heading }));
    const counts = [];
    for (const { options } of choices)
      counts.push((await reach(NETWORK, { ...QUICK, people, eligible: [heading, ...options.eligible] })).choosable);
    expect(counts.sort()).toEqual([1, 4]);
  },
);

test.each([
  ["Year>=8", 3],
  ["year < 8", 1],
  ["Year=7,9", 2],
  ["Year!=8", 3],
  ["Year=", 1],
  [["Year>7", "Year<=8"], 2],
])("the condition %j holds for %i", async (eligible, count) => {
  const people = NAMES.map((Pupil, at) => ({ Pupil, Year: [7, 8, "8.0", 9, ""][at] }));
  expect((await reach(NETWORK, { ...QUICK, people, eligible })).choosable).toBe(count);
});

test.each([
  ["Consent!=Noo", /nobody has "Noo" under "Consent"/],
  ["Consent>=1", /line 2: expected a number/],
  ["Consent>=a", /must be followed by a number/],
  [["Consent=yes", "Consent=no"], /nobody could be chosen/],
])("the condition %j is refused", async (eligible, message) => {
  await expect(reach(NETWORK, { ...QUICK, people: roll("Consent", "No", "Yes"), eligible })).rejects.toThrow(message);
});

const SURVEY =
  "Name,Friend 1,Friend 2,Consent\nAnn,Bob,Cyd,no\nBob,Ann,Cyd,yes\nCyd,Ann,Dee,yes\nDee,Ann,Eve,yes\nEve,Ann,Dee,yes\n";
const NODES = NAMES.map((id, at) => ({ id, consent: at > 0 }));
const LINKS = NAMES.slice(1).flatMap((target, at) =>
  ["Ann", NAMES[1 + ((at + 1) % 4)]].map((source) => ({ source, target })),
);

test.each([
  ["a survey", SURVEY, {}],
  ["a survey with --where", SURVEY, { where: "Consent" }],
  ["a survey with --where on another heading", SURVEY.replace("Consent", "Answered"), { where: "Answered" }],
  ["a survey with a roll", SURVEY, { people: roll("Year", 7, 8) }],
  ["node-link JSON", JSON.stringify({ nodes: NODES, links: LINKS }), {}],
  [
    "GraphML",
    `<graphml><key id="c" attr.name="Consent"/><graph>${NODES.map(({ id, consent }) => `<node id="${id}"><data key="c">${consent}</data></node>`).join("")}${LINKS.map(({ source, target }) => `<edge source="${source}" target="${target}"/>`).join("")}</graph></graphml>`,
    {},
  ],
])("consent in the network's own file is heeded: %s", async (_, text, given) => {
  const options = { ...QUICK, ...given, budget: 4 };
  const { choices } = await questionOf(reach(Buffer.from(text), options));
  const result = await reach(Buffer.from(text), { ...options, ...choices[0].options });
  expect([result.choosable, result.vertices.includes("Ann")]).toEqual([4, false]);
  expect((await verify(Buffer.from(text), { ...result, vertices: ["Ann"] }, given)).forbidden).toEqual(["Ann"]);
});

test.each([
  ["strength>=3", 2],
  ["strength", 3],
  [["kind=friend", "strength!=0"], 3],
  [["KIND=Friend, rival", "strength!=0"], 4],
  [["kind!=rival", "strength>1"], 1],
])("--where %j leaves %i ties, and everyone", async (where, edges) => {
  const ties = "from,to,strength,kind\na,b,3,friend\nb,c,1,friend\nc,d,5,rival\nd,e,-1,friend\n";
  expect(await info(Buffer.from(ties), { where, assume: "all-ties" })).toMatchObject({ vertices: 5, edges });
});

test("a value that no row has is refused", async () => {
  await expect(info(Buffer.from("from,to,kind\na,b,friend\n"), { where: "kind!=freind" })).rejects.toThrow(
    'no row has "freind"',
  );
});

test("the command prints a question as JSON, and its flags get past it", async () => {
  const args = [
    "reach",
    NETWORK,
    "--people",
    file("r.csv", "Pupil,Opted out\nAnn,Yes\nBob,No\nCyd,No\nDee,No\nEve,No\n"),
    "--budget",
    "2",
    "--eligible",
    "Opted out",
  ];
  const asked = await mpids([...args, "--json"]);
  const { error, choices } = JSON.parse(asked.stdout);
  expect([asked.code, error]).toEqual([2, expect.stringContaining("may mean that someone is not to be chosen")]);
  expect(choices[0]).toEqual({
    summary: 'Only those with no under "Opted out" can be chosen',
    flags: ["--eligible", "Opted out=no"],
  });
  const { stdout } = await mpids([...args, ...choices[0].flags]);
  expect(stdout).toContain("4 of the 5 can be chosen: those who have Opted out=no.");
  expect(stdout).not.toContain("Ann");
});

const hidden = (cells) => Object.assign(cells, { hidden: true });

test("hidden rows in a list are a question, unless the list is the same without them", async () => {
  const include = xlsx({ List: [["Pupil"], hidden(["Ann"]), ["Eve"]] });
  const lists = [];
  for (const { options } of (await questionOf(reach(NETWORK, { ...QUICK, include }))).choices)
    lists.push((await reach(NETWORK, { ...QUICK, include, ...options })).options.include);
  expect(lists).toEqual([["Eve"], ["Ann", "Eve"]]);
  const filtered = xlsx({ List: [["Pupil", "Chosen"], hidden(["Ann", 0]), ["Eve", 1]] });
  expect((await reach(NETWORK, { ...QUICK, include: filtered })).options.include).toEqual(["Eve"]);
});

test("hidden rows in a roll are a question, and its answer says nothing of another file", async () => {
  const people = xlsx({ Roll: [["Pupil"], ...NAMES.map((name) => [name]), hidden(["Zygmunt"])] });
  const [skip, read] = (await questionOf(info(NETWORK, { people }))).choices.map(({ options }) => ({
    people,
    ...options,
  }));
  expect([(await info(NETWORK, skip)).vertices, (await info(NETWORK, read)).vertices]).toEqual([5, 6]);
  await questionOf(
    reach(NETWORK, { ...QUICK, ...read, include: xlsx({ List: [["Pupil"], hidden(["Ann"]), ["Eve"]] }) }),
  );
});

test("a default cost is recorded, and nobody needs one who cannot be chosen", async () => {
  const costs = file("c.csv", "Name,Cost\nAnn,100\nBob,120\nCyd,90\nDee,100\n");
  const { choices } = await questionOf(reach(NETWORK, { ...QUICK, budget: 200, costs }));
  const result = await reach(NETWORK, { ...QUICK, budget: 200, costs, ...choices[0].options });
  expect(result.options.costs.Eve).toBe(120);
  expect((await reach(NETWORK, { ...QUICK, budget: 200, costs, exclude: ["Eve"] })).cost).toBeLessThanOrEqual(200);
});

test("a no under a name that is off the roll is a question, if it may be from someone who can be chosen", async () => {
  const people = file("stray-roll.csv", "Name,Consent\nAnn Lee,yes\nBen Roy,yes\nCy Park,yes\nDolores Umber,yes\n");
  const rows = ["Ann Lee,yes,Dolores Umber", "Ben Roy,yes,Dolores Umber", "Cy Park,yes,Ann Lee", "Lola,no,Ben Roy"];
  const survey = file("stray-survey.csv", ["Your name,Consent,Friend 1", ...rows, ""].join("\n"));
  const options = { people, eligible: "Consent", budget: 1 };
  const { message, choices } = await reach(survey, options).catch((error) => error);
  expect(message).toMatch(/line 5: "Lola" answered "no"/);
  const [hers, nobodys] = await Promise.all(choices.map((choice) => reach(survey, { ...options, ...choice.options })));
  expect([hers.choosable, nobodys.choosable]).toEqual([3, 4]);
  expect(hers.vertices).not.toContain("Dolores Umber");
});
