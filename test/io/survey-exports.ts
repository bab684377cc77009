/** A random class, its roll, and its answers as each survey tool exports them. */
import { range } from "../helpers/graphs.js";
import { edgeText } from "./read.js";

const GIVEN = "Ama Bert Cleo Dov Esme Finn Gita Hugo Inés Joss Kai Léa Milo Nur Otto Pia".split(" ");
const FAMILY = "Okafor Lind Marsh Petrov Quill Rao Sato O'Tull Uribe van_Voss"
  .split(" ")
  .map((name) => name.replace("_", " "));
const LABELLINGS = {
  names: (at) => `${GIVEN[at % 16]} ${FAMILY[(at + Math.floor(at / 16)) % 10]}`,
  "surnames first": (at) => `${FAMILY[(at + Math.floor(at / 16)) % 10]}, ${GIVEN[at % 16]}`,
  codes: (at) => `S${String(at + 1).padStart(2, "0")}`,
  "long numbers": (at) => String(20_401 + 3 * at),
  "small numbers": (at) => String(at + 1),
};
export const LABEL_KINDS = Object.keys(LABELLINGS);
const SLOTS = 4;

export function randomClass(random, kind) {
  const count = 9 + random.below(30);
  const order = () => Array.from(random.shuffle(Int32Array.from(range(count))));
  const people = range(count).map((at) => ({
    label: LABELLINGS[kind](at),
    email: `pupil${7 * at}@school.example`,
    grade: 7 + random.below(3),
    sex: "FM"[random.below(2)],
    consent: random.below(5) > 0,
  }));
  const answering = order().filter((_, at) => at < 8 || random.below(8) > 0);
  const named = new Map(
    answering.map((one, at) => [
      one,
      order()
        .filter((other) => other !== one)
        .slice(0, at < 2 ? SLOTS : random.below(SLOTS + 1)),
    ]),
  );
  const edges = new Set(
    [...named].flatMap(([one, others]) => others.map((other) => edgeText(people[one].label, people[other].label))),
  );
  const roll = [
    ["Pupil", "Email", "Grade", "Sex", "Consent"],
    ...people.map(({ label, email, grade, sex, consent }) => [label, email, grade, sex, consent ? "Yes" : "No"]),
  ];
  return { people, named, roll, edges: [...edges].sort() };
}

const time = (row) => `2024-03-${String(1 + (row % 28)).padStart(2, "0")} 09:${10 + (row % 50)}:00`;
const slots = (friends, nobody) => range(SLOTS).map((at) => friends[at] ?? nobody);

/** Each gives its header rows, and a row from who answers, whom they name, the row's number and everyone. */
export const TOOLS = {
  "Google Forms, checkboxes": () => [
    [["Timestamp", "What is your name?", "Who do you spend break with?", "How happy are you?"]],
    (me, friends, row) => [time(row), me.label, friends.join(", "), 1 + (row % 5)],
  ],
  "Google Forms, by e-mail address": () => [
    [["Timestamp", "Email Address", "Pick your friends"]],
    (me, friends, row) => [time(row), me.email, friends.join(";")],
  ],
  "Google Forms, a grid": (all) => [
    [["Timestamp", "Your name", ...all.map((label) => `Who is a friend? [${label}]`)]],
    (me, friends, row) => [time(row), me.label, ...all.map((label) => (friends.includes(label) ? "Friend" : ""))],
  ],
  "Microsoft Forms": () => [
    [["ID", "Start time", "Completion time", "Email", "Name", "Who do you ask for advice?"]],
    (me, friends, row) => [
      row + 1,
      time(row),
      time(row + 1),
      me.email,
      me.label,
      friends.map((label) => `${label};`).join(""),
    ],
  ],
  "Qualtrics, text entry": () => {
    const ids = [
      "StartDate",
      "Progress",
      "Duration (in seconds)",
      "ResponseId",
      "Q1",
      ...range(SLOTS).map((at) => `Q2_${at + 1}`),
    ];
    const words = [
      "Start Date",
      "Progress",
      "Duration (in seconds)",
      "Response ID",
      "Your name",
      ...range(SLOTS).map((at) => `Name your friends - Friend ${at + 1}`),
    ];
    return [
      [ids, words, ids.map((id) => `{"ImportId":"${id}"}`)],
      (me, friends, row) => [time(row), 100, 20 + ((row * 7) % 31), `R_${row}x`, me.label, ...slots(friends, "-99")],
    ];
  },
  "Qualtrics, split choices": (all) => {
    const ids = ["StartDate", "ResponseId", "Q1", ...all.map((_, at) => `Q2_${at + 1}`)];
    const words = [
      "Start Date",
      "Response ID",
      "Select your name",
      ...all.map((label) => `Select your friends - ${label}`),
    ];
    return [
      [ids, words, ids.map((id) => `{"ImportId":"${id}"}`)],
      (me, friends, row) => [
        time(row),
        `R_${row}x`,
        me.label,
        ...all.map((label) => (friends.includes(label) ? label : "")),
      ],
    ];
  },
  "REDCap, labels": (all) => [
    [["Record ID", "Your name", ...all.map((label) => `Who are your friends? (choice=${label})`), "Complete?"]],
    (me, friends, row) => [
      row + 1,
      me.label,
      ...all.map((label) => (friends.includes(label) ? "Checked" : "Unchecked")),
      "Complete",
    ],
  ],
  "REDCap, raw": (all) => [
    [["record_id", ...all.map((label) => `friends___${label.toLowerCase()}`), "network_complete"]],
    (me, friends) => [me.label, ...all.map((label) => Number(friends.includes(label))), 2],
  ],
  "a typed sheet, in Dutch": () => [
    [["Wie", "Klas", ...range(SLOTS).map((at) => `Keuze ${at + 1}`)]],
    (me, friends) => [me.label, `${me.grade}b`, ...slots(friends, "niemand")],
  ],
};

export function exported(tool, { people, named }) {
  const all = people.map(({ label }) => label);
  const [head, row] = TOOLS[tool](all);
  return [
    ...head,
    ...[...named].map(([one, others], at) =>
      row(
        people[one],
        others.map((other) => all[other]),
        at,
      ),
    ),
  ];
}

/** As a spreadsheet might save the rows. */
export function savedAs(rows, { delimiter = ",", title = false, gaps = false, encoding = "utf8" } = {}) {
  const cell = (value) =>
    String(value).includes(delimiter) || String(value).includes('"')
      ? `"${String(value).replaceAll('"', '""')}"`
      : value;
  const blank = delimiter.repeat(rows[0].length - 1);
  const lines = rows.flatMap((row, at) => [row.map(cell).join(delimiter), ...(gaps && at % 5 === 4 ? [blank] : [])]);
  const text = [...(title ? [`Friends in spring${blank}`, blank] : []), ...lines, ""].join(
    encoding === "utf8" ? "\n" : "\r\n",
  );
  return Buffer.from(encoding === "utf16le" ? `\ufeff${text}` : text, encoding);
}

export function randomSaving(random) {
  const pick = (items) => items[random.below(items.length)];
  return {
    delimiter: pick([",", ";", "\t"]),
    title: random.below(3) === 0,
    gaps: random.below(3) === 0,
    encoding: pick(["utf8", "utf8", "latin1", "utf16le"]),
  };
}
