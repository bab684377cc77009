/** The app's state, without a browser: with the real work behind it, and then at random against an invented driver. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test, vi } from "vitest";
import { commandFor } from "../../src/app/command.js";
import { conditionOn, withAliases, withFiles, withPeople, withReading } from "../../src/app/inputs.js";
import { Abandoned } from "../../src/app/link.js";
import { keyOf } from "../../src/app/question.js";
import { Session } from "../../src/app/session.js";
import { requestsOn } from "../../src/app/work.js";
import { Random } from "../../src/base/random.js";
import { speakEveryday } from "../../src/base/voice.js";
import { KARATE, ROOT } from "../helpers/files.js";
import { range } from "../helpers/graphs.js";

speakEveryday();

const INPUTS = join(ROOT, "test/fixtures/inputs");
const fileAt = (path) => new File([readFileSync(path)], basename(path));
const input = (name) => fileAt(join(INPUTS, name));
const SCHOOL = {
  network: fileAt(join(ROOT, "instances/school/survey.csv")),
  people: fileAt(join(ROOT, "instances/school/roll.csv")),
};
const JARGON = /(?<![\w-])--[a-z]{3}|\bvert(ex|ices)\b|simple undirected/;

/** A session on these files, once they are read. Its driver's replies are copies, as a worker's are. */
async function opened(files, signal = () => new AbortController().signal) {
  const saved = new Map();
  const ask = async (name, ...inputs) => {
    const reply = await requestsOn({ signal: signal(name), onPoint() {} })[name](...inputs);
    return reply?.asked ? { ...reply, asked: { ...reply.asked, network: new File([], "a copy") } } : reply;
  };
  const session = new Session(
    { ask, stop() {}, abandon() {} },
    () => {},
    (name, content) => saved.set(name, content),
  );
  const read = () => vi.waitUntil(() => session.read.value, 20_000);
  const type = (changes) => session.change({ ...session.inputs, form: { ...session.inputs.form, ...changes } });
  await session.open(files);
  type({ threads: "1" });
  await read();
  const answer = async (summary) => {
    const refusal = session.notice ?? session.read.value.refusal;
    session.choose(
      refusal.choices.find((choice) => summary.test(choice.summary)),
      refusal,
    );
    await read();
    await vi.waitUntil(() => !session.work, 20_000);
  };
  return { session, saved, read, type, answer, chosen: () => session.current.result.vertices };
}

test("one of two excluded is allowed again: that one is back and the rest stay, and each step can be undone", async () => {
  const { session, type, answer, chosen } = await opened(SCHOOL);
  type({ budgeted: true });
  await session.solve();
  await answer(/with yes under "Consent"/);
  const plans = [chosen()];
  for (const label of plans[0].slice(0, 2)) {
    await session.exclude(label);
    plans.push(chosen());
  }
  expect(session.current.verdict).toContain("that keeps the 12 who had to be chosen");
  const [first] = plans[0];
  const [substitute] = plans[1].filter((label) => !plans[0].includes(label));
  await session.allow(first);
  expect(chosen().toSorted()).toEqual([first, ...plans[2].filter((label) => label !== substitute)].sort());
  const restored = chosen();
  await session.solve();
  expect(chosen()).toEqual(restored);
  session.undo();
  for (const plan of plans.toReversed()) {
    session.undo();
    expect(chosen()).toEqual(plan);
  }
});

test("a failed exclusion and a mistyped field leave the plan", async () => {
  const { session, saved, type } = await opened({ network: fileAt(KARATE) });
  await session.solve();
  await session.exclude("34");
  const plan = session.current;
  await session.exclude("1");
  expect([session.current, session.notice.message]).toEqual([
    plan,
    expect.stringMatching(/2 people that cannot be covered/),
  ]);
  type({ threshold: "5o" });
  await Promise.all([session.solve(), session.exclude("2"), session.save("result.json")]);
  expect([session.plan, session.current, saved.size]).toEqual([plan, undefined, 0]);
  session.restoreQuestion();
  await session.save("result.json");
  expect(JSON.parse(await saved.get("result.json").text())).toMatchObject({
    status: "optimal",
    options: { exclude: ["34"] },
  });
});

test("a certificate that is stopped leaves the plan, and says how much less it proves", async () => {
  const { session, type, answer } = await opened(SCHOOL, (name) =>
    name === "certificate" ? AbortSignal.abort() : new AbortController().signal,
  );
  type({ budgeted: true });
  await session.solve();
  await answer(/with yes under "Consent"/);
  const plan = session.current;
  await session.certify();
  expect(session.notice.message).toMatch(/proves only that no plan reaches more than \d+\. That is less than the plan/);
  expect([session.current, plan.result.status]).toEqual([plan, "optimal"]);
});

test("who can be chosen is a column and its values, with their count, and a change puts the plan out of date", async () => {
  const { session, answer, saved } = await opened({
    network: input("form-survey.csv"),
    people: input("form-roll.csv"),
  });
  await session.solve();
  await answer(/Anyone/);
  const [consent] = session.read.value.criteria;
  expect(consent).toMatchObject({ key: "Consent", values: [{ value: "No" }, { value: "Yes" }] });
  session.change(withPeople(session.inputs, { show: ["Year"] }));
  await session.save("report.html");
  expect(await saved.get("report.html").text()).toContain('"Year"');
  session.change(withPeople(session.inputs, { conditions: [conditionOn(consent)] }));
  expect([session.plan !== undefined, session.current]).toEqual([true, undefined]);
  expect(await vi.waitUntil(() => session.count.value)).toBe(`${consent.values[1].count} of the 8 can be chosen.`);
});

test("ticked answers that have commas let in nobody with another answer, listed or not", async () => {
  const outcomeWith = async (remarks) => {
    const answers = ["Yes", "Yes, gladly", "No", "", ...range(remarks).map((at) => `not in week ${at}`)];
    const { session } = await opened({
      network: new File(
        [`source,target\n${answers.map((_, at) => `p${at},p${(at + 1) % answers.length}\n`).join("")}`],
        "ties.csv",
      ),
      people: new File([`name,Consent\n${answers.map((answer, at) => `p${at},"${answer}"\n`).join("")}`], "roll.csv"),
    });
    const [criterion] = session.read.value.criteria;
    session.change(withPeople(session.inputs, { conditions: [{ criterion, values: answers.slice(0, 2) }] }));
    return session.question.faults.get("values Consent") ?? (await vi.waitUntil(() => session.count.value));
  };
  expect(await outcomeWith(3)).toBe("2 of the 7 can be chosen.");
  expect(await outcomeWith(60)).toContain("can only be ticked alone");
});

test("nothing that was said of a file outlives it, or its sheet", async () => {
  const { session, read, answer } = await opened({ network: input("form-book-with-roll.xlsx") });
  const [, peopleSheet] = session.read.value.sheets.people;
  const said = { exclusions: [{ label: "Ann Lee" }], show: ["Year"], balance: new Map([["Year", "1"]]) };
  session.change(withPeople(withReading(session.inputs, { peopleSheet, columns: [2, 3], encoding: "gbk" }), said));
  await session.open({ network: input("form-survey-b.csv") });
  expect([(await read()).refusal, session.notice.message]).toEqual([
    undefined,
    expect.stringContaining("exclusion was dropped"),
  ]);
  expect(JSON.parse(keyOf(session.question.asked))).toEqual({ network: expect.any(Number) });

  await session.open({ network: input("form-two-waves.xlsx") });
  await read();
  await answer(/Autumn/);
  session.change(withPeople(withReading(session.inputs, { columns: [2, 3] }), said));
  session.change(withReading(session.inputs, { sheet: "Spring" }));
  expect(JSON.parse(keyOf(session.question.asked))).toEqual({ network: expect.any(Number), sheet: "Spring" });
});

test("names are settled one by one or all at once, and the aliases come back from their file", async () => {
  const files = { network: input("form-survey.csv"), people: input("form-roll-twins.xlsx") };
  const { session, read, answer } = await opened(files);
  expect(session.read.value.refusal.names).toMatchObject([{ typed: "Ann Lee", rows: [2, 8, 9] }]);
  session.change(
    withAliases(session.inputs, [
      { typed: "Ann Lee", person: "Ann Lee (8)", row: 9 },
      { typed: "=x, y", person: "", row: 0 },
    ]),
  );
  expect((await read()).refusal.names).toMatchObject([{ rows: [2, 8] }]);
  await answer(/always "Ann Lee \(7\)"/);
  const { aliases } = session.inputs.reading;
  const [saved] = commandFor({ asked: session.question.asked }, []).files;
  const again = await opened(files);
  await again.session.loadAliases(saved);
  expect(again.session.inputs.reading.aliases).toEqual(expect.arrayContaining(aliases));
  expect((await again.read()).counts).toMatch(/^Read 9 people/);

  const slips = await opened({ network: input("form-survey-slips.csv"), people: input("form-roll.csv") });
  await slips.answer(/is "Eve Hall"/);
  expect(slips.session.inputs.reading).toEqual({ aliases: [{ typed: "Eve Hal", person: "Eve Hall", row: 0 }] });
});

test("percentages are read as people type them, and a blank time limit is the usual one", async () => {
  const { session, type } = await opened({ network: fileAt(KARATE) });
  const read = (threshold) => (
    type({ threshold }),
    session.question.faults.get("threshold") ?? session.question.asked.threshold
  );
  expect(["50%", "30", " 30 % ", "2/3", "0,5%", "0.3", "", "120"].map(read)).toEqual([
    ...[undefined, "3/10", "3/10", "2/3", "1/200", "Write 30% or 0.3%, whichever you mean."],
    ...[0, 1].map(() => expect.stringContaining("Give a percentage")),
  ]);
  expect(session.question.limits.timeLimit).toBe(60);
});

test("a file that cannot be opened gets plain words, and changes nothing", async () => {
  const { session } = await opened({ network: fileAt(KARATE) });
  const { inputs } = session;
  await session.open({
    people: Object.assign(new File([], "gone.csv"), { arrayBuffer: () => Promise.reject(new DOMException("raw")) }),
  });
  expect([session.inputs, session.notice.message]).toEqual([
    inputs,
    expect.stringMatching(/^gone.csv could not be opened/),
  ]);
});

test("it says why, finds other plans, and scores a list, all in everyday words", async () => {
  const { session, type, chosen } = await opened({ network: fileAt(KARATE) });
  type({ budgeted: true, budget: "5" });
  await session.solve();
  await session.why("34");
  expect(session.finding.lines.join(" ")).toMatch(
    /With "34", the best set reaches 23\. Without "34", the best set reaches \d+/,
  );
  await session.compare(new File([chosen().join("\n")], "ours.txt"));
  expect(session.finding.table.rows.map(([plan, , reached]) => [plan, reached])).toEqual(
    expect.arrayContaining([
      ["this plan", "23"],
      ["your list", "23"],
    ]),
  );
  await session.why("nobody");
  const { message } = session.notice;
  await session.explain();
  const { html } = await vi.waitUntil(() => session.view.value, 20_000);
  expect(html).toMatch(/in every optimal set.*Other sets that are as good/s);
  expect(message + html.replace(/<[^>]*>/g, " ")).not.toMatch(JARGON);
});

test("no file that people have saved is answered with a flag or a vertex", async () => {
  const { read } = requestsOn({ signal: new AbortController().signal, onPoint() {} });
  const said = [];
  for (const name of readdirSync(INPUTS))
    for (const source of [{ network: input(name) }, { network: input("form-survey.csv"), people: input(name) }]) {
      const { counts, lines = [], refusal } = await read(source);
      // What a message quotes is the user's own.
      const texts = [
        counts,
        ...lines.flat(2),
        refusal?.message.split("It begins")[0],
        ...(refusal?.choices.map(({ summary }) => summary) ?? []),
      ];
      said.push(...texts.filter((text) => JARGON.test(text?.replace(/"[^"]*"|\S+\.\w+/g, "") ?? "")));
    }
  expect(said).toEqual([]);
});

test("after any steps, in any order of replies, a plan answers the question on the screen or gives nothing away", async () => {
  const random = new Random(41);
  const pick = (items) => items[random.below(items.length)];
  const LABELS = range(8).map(String);
  const criterion = { key: "Consent", values: [{ value: "No" }, { value: "Yes" }], readings: [] };
  /** Every reply says which question it is for. */
  const planFor = (asked) => ({
    asked,
    limits: {},
    result: {
      question: keyOf(asked),
      vertices: [
        ...new Set([...(asked.include ?? []), ...LABELS.filter((label) => !asked.exclude?.includes(label))]),
      ].slice(0, 3),
    },
  });
  const replies = {
    read: (source) => ({ criteria: [criterion], source: keyOf(source) }),
    count: () => "some",
    solve: planFor,
    view: (plan, show) => ({ html: plan.result.question + show }),
    download: (plan) => plan.result.question,
    certificate: (plan) => ({ bytes: plan.result.question, says: "", better: pick([undefined, planFor(plan.asked)]) }),
    explain: (plan) => ({ ...plan }),
    why: (plan) => ({ lines: [plan.result.question] }),
  };
  const seen = { current: 0, stale: 0, saved: 0 };
  for (let run = 0; run < 60; run++) {
    const waiting = [];
    const driver = {
      ask: (name, ...inputs) =>
        new Promise((resolve, reject) => waiting.push({ reply: () => resolve(replies[name](...inputs)), reject })),
      abandon: () => waiting.splice(0).forEach(({ reject }) => reject(new Abandoned())),
      stop() {},
    };
    const saved = [];
    const session = new Session(
      driver,
      () => {},
      (_, content) => saved.push([content, keyOf(session.question.asked)]),
    );
    const form = (changes) =>
      session.change({ ...session.inputs, form: { ...session.inputs.form, ...changes } }, pick([undefined, "field"]));
    const people = (changes) => session.change(withPeople(session.inputs, changes));
    const edits = [
      () => session.change(withFiles(session.inputs, { [pick(["network", "people"])]: new File([], "same name.csv") })),
      () =>
        session.change(
          withReading(session.inputs, pick([{ sheet: pick(["a", "b"]) }, { columns: [1, pick([2, 3])] }])),
        ),
      () =>
        form(
          pick([
            { threshold: pick(["50%", "30", "x"]) },
            { budgeted: pick([true, false]) },
            { budget: pick(["3", ""]) },
            { seconds: pick(["", "9", "x"]) },
          ]),
        ),
      () => people({ conditions: pick([[], [{ criterion, values: pick([[], ["Yes"], ["No", "Yes"]]) }]]) }),
      () => people({ show: pick([[], ["Year"]]), balance: new Map(pick([[], [], [["Year", "1"]]])) }),
    ];
    const actions = [
      ...[
        () => session.solve(),
        () => session.solve(),
        () => session.solveAfresh(),
        () => session.undo(),
        () => session.restoreQuestion(),
      ],
      ...[
        () => session.exclude(pick(LABELS)),
        () => session.allow(pick(LABELS)),
        () => session.explain(),
        () => session.why("1"),
      ],
      ...[() => session.save("result.json"), () => session.certify()],
    ];
    const hear = () =>
      random.below(8) === 0 ? waiting.shift()?.reject(new Error("refused")) : waiting.shift()?.reply();
    session.change(withFiles(session.inputs, { network: new File([], "first.csv") }));
    for (let step = 0; step < 150; step++) {
      void pick([pick(edits), pick(actions), pick(actions), hear, hear, hear, hear])();
      await new Promise((resolve) => setImmediate(resolve));
      const { plan, current, question, view, finding, inputs, work } = session;
      const asked = keyOf(question.asked);
      expect(current !== undefined).toBe(plan !== undefined && plan.result.question === asked);
      if (view.value) expect(view.value.html).toBe(asked + inputs.people.show);
      if (finding) expect(finding.lines).toEqual([asked]);
      for (const { label } of current ? inputs.people.exclusions : [])
        expect(current.result.vertices).not.toContain(label);
      // Nothing is ever waited for that will not come.
      if (
        work ||
        (current && !view.value && !view.refusal) ||
        !(session.read.value ?? session.read.refusal ?? !inputs.files.network)
      )
        expect(waiting.length).toBeGreaterThan(0);
      if (plan) seen[current ? "current" : "stale"]++;
    }
    for (const [content, asked] of saved) expect(await content.text()).toBe(asked);
    seen.saved += saved.length;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});
