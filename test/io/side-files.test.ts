import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solve, verify } from "../../src/index.js";
import { scratch } from "../helpers/files.js";

const file = scratch();
const AWKWARD = [
  "%PDF-1",
  "=1+1",
  "'=1+1",
  "@x",
  "-x",
  "-5",
  " padded ",
  "two\nlines",
  "cr\r\nlf",
  '"quoted"',
  '"two\\nlines"',
  "# hash",
  "#",
  "a,b",
  "a;b",
  "Id",
  "",
  "Zoë 🙂",
  "\ufeffmark",
  "__proto__",
  "007",
  "7",
  "[1]",
  '{"a":1}',
  "sep=;",
  "tab\tbed",
  "nul\0",
  ",",
  "NA",
  "2.0",
  "1e+05",
  "<b>&amp;",
  "_x000D_",
  "12345678901234567890",
];

test.each(["set.txt", "set.csv", "set.json", "set.xlsx", "set.graphml", "set.gexf"])(
  "any label survives %s",
  async (name) => {
    const labels = AWKWARD.filter((label) => !(name.endsWith("csv") && label.includes("\0")));
    const network = labels
      .map((label, index) => [label, `leaf ${index}`])
      .concat(labels.map((label, index) => [label, `other ${index}`]));
    for (const first of labels) {
      const result = await solve([[first, "leaf"], ...network.filter(([label]) => label !== first)], {
        output: file(name, ""),
      });
      const verdict = await verify([[first, "leaf"], ...network.filter(([label]) => label !== first)], file(name));
      expect(verdict, JSON.stringify(first)).toMatchObject({ valid: true, size: result.size });
    }
  },
);

test("no cell of the table starts a formula", async () => {
  await solve(
    [
      ["=cmd()", "+1"],
      ["@a", "-b"],
    ],
    { output: file("safe.csv") },
  );
  expect(readFileSync(file("safe.csv"), "utf8")).toBe(
    "Id,Label,Chosen\n'=cmd(),'=cmd(),1\n'+1,'+1,1\n'@a,'@a,1\n'-b,'-b,1\n",
  );
});

const network = [
  ["Ann Lee", "Zoë"],
  ["Zoë", "Cy"],
];

test.each([
  Buffer.from("\ufeffAnn Lee\r\n\r\n Zoë \r\n", "utf16le"),
  '# chosen\n"Ann Lee",\nZoë;\n',
  "Name\nAnn Lee\nZoë",
  "Our list\nAge;LABEL;Chosen\n3;Ann Lee;1\n4;Zoë;yes\n5;Cy;0",
  '["Ann Lee", "Zoë"]',
])("set file %# gives the same set", async (content) => {
  expect(await verify(network, file("given", content))).toMatchObject({ valid: true, size: 2 });
});

test.each(["Zoë\n\nAnne", "Id,Label\nZoë,Zoë\nAnne,Anne"])(
  "an unknown label in a set is an error with its line",
  async (content) => {
    await expect(verify(network, file("given", content))).rejects.toThrow('line 3: "Anne" is not a vertex');
  },
);

test.each([
  ["Ann Lee,1.5\nZoë,1200", 1201.5],
  ["sep=;\nPrices\nName;Cost\nAnn Lee;1,5;\nZoë;1.200,25", 1201.75],
  ['label,cost\n"Ann Lee","1,5"\nZoë,"1,200"', 2.7],
  ["Ann Lee 1,5\nZoë 2", 3.5],
  ["# costs\nAnn Lee\t$1,200.50\nZoë\t1e-1", 1200.6],
  ["age,cost,name\n30,2,Ann Lee\n40,3,Zoë", 5],
  ["Zoë,0", 1],
])("cost file %j", async (content, cost) => {
  expect((await verify(network, ["Ann Lee", "Zoë"], { costs: file("costs", content), defaultCost: 1 })).cost).toBe(
    cost,
  );
});

test.each([
  ["Cy,1\nZoë,-2", /line 2: .*negative/],
  ["Cy,1\nZoë,free", /line 2: .*not a usable number/],
  ["Cy,free\nZoë,1", /line 1: .*not a usable number/],
  ["Cy,1\nZoë,", /line 2: .*not a usable number/],
  ["Bo,1\nCy,1", /line 1: "Bo" is not a vertex/],
  ["Cy,1\nCy,2", /line 2: .*listed twice/],
  ["Cy,1\nZoë,1,5", /line 2: .*two numbers/],
  ['Cy,"1,200"', /line 1: .*decimal mark or a thousands separator/],
  ["Cy,1.200\nZoë,950\nAnn Lee,800", /line 1: .*--decimal point\s+It is 1.2\s+--decimal comma\s+It is 1,200/s],
  ["Cy,3\nZoë,2", /1 vertex has no cost, such as "Ann Lee".*--default-cost 3/s],
])("cost file %j is refused", async (content, message) => {
  await expect(solve(network, { costs: file("costs", content) })).rejects.toThrow(message);
});

const pupils = [
  ["Ann", "Bo"],
  ["Bo", "Cy"],
  ["Cy", "Di"],
  ["Di", "Ann"],
  ["Ann", "Cy"],
];
const fixed = async (purpose, content, options = {}) =>
  (await solve(pupils, { [purpose]: file("list.csv", content), ...options, method: "iga" })).options[purpose];

test.each([
  [
    "exclude",
    "Name,Consent\nAnn,yes\nBo,no\nCy,yes\nDi,yes",
    /whether "Consent" says whom to exclude.*'Consent!=yes'/s,
  ],
  ["exclude", "Name,Einwilligung\nAnn,1\nBo,0", /whether "Einwilligung" says/],
  ["exclude", "Ann,no\nBo,yes\nCy,yes\nDi,no", /whether column 2 says/],
  ["exclude", "", /lists nobody to exclude/],
  ["exclude", "Name\n", /lists nobody to exclude/],
  ["exclude", "Name,Exclude\nAnn,no\nBo,no", /lists nobody to exclude/],
  ["exclude", "Annabel Lee\nBo", /line 1: "Annabel Lee" is not a vertex/],
  ["exclude", "Gene Lee\nBo", /line 1: "Gene Lee" is not a vertex/],
  ["exclude", "Annabel Lee,moved school\nBo,ill", /line 1: "Annabel Lee" is not a vertex/],
  ["include", "Pupil,Consent,Year\nAnn,no,7\nBo,yes,8", /whether "Consent" says whom to include/],
  ["include", "Pupil,Consent\nAnn,no", /whether "Consent" says whom to include/],
  ["exclude", "Name,Exclude\nAnne,no\nBo,yes\nCy,no", /line 2: "Anne" is not a vertex/],
  ["exclude", "Name,Exclude\nAnne,yes\nBo,no\nCy,no", /line 2: "Anne" is not a vertex/],
  ["include", "Name,Opted out\nAnn,yes\nBo,no\nCy,no\nDi,no", /whether "Opted out" says/],
  ["include", "Name,Exclude\nAnn,yes\nBo,no", /whether "Exclude" says/],
  ["include", "Do not include\nAnn", /says the opposite of --include/],
  ["include", "Name,Role\nAnn,leader\nBo,pupil\nCy,pupil\nDi,pupil", /--include-column Role=leader/],
])("who may be chosen is never a guess: --%s %j", async (purpose, content, message) => {
  await expect(fixed(purpose, content)).rejects.toThrow(message);
});

test.each([
  ["exclude", "Name,Opted out\nAnn,no\nBo,yes\nCy,no\nDi,no", {}],
  ["exclude", "Name,Away,Ill\nAnn,no,yes\nBo,yes,no\nCy,no,no\nDi,no,no", { excludeColumn: "Away" }],
  ["exclude", "Name,Status\nAnn,Include\nBo,Excluded\nCy,\nDi,", {}],
  ["exclude", "Exclude,Name\nNo,Ann\nYes,Bo\nNo,Cy\nNo,Di", {}],
  ["exclude", "Name,Consent\nAnn,yes\nBo,\nCy,yes\nDi,yes", { excludeColumn: "Consent!=yes" }],
  ["exclude", "Uczeń\nBo", { excludeColumn: "Uczeń" }],
  ["exclude", "Uczeń;Powód\nBo;choroba", { excludeColumn: "Uczeń" }],
  ["include", "Name,Role\nAnn,pupil\nBo,Leader\nCy,pupil\nDi,pupil", { includeColumn: "role=leader" }],
  ["include", "Exclude,Include\nAnn,Bo\nCy,", {}],
  ["include", "Last year,This year\nAnn,Bo\nCy,", { includeColumn: 2 }],
])("--%s %j is Bo", async (purpose, content, options) => {
  expect(await fixed(purpose, content, options)).toEqual(["Bo"]);
});

test("needs beside a column with a like heading are refused, until the option names them", async () => {
  const needs = file("needs.csv", "Name,Special needs,Theta\nAnn,1,0.3\nBo,0,1\n");
  await expect(solve(pupils, { needs })).rejects.toThrow("--need-columns Name,Theta");
  expect((await solve(pupils, { needs, needColumns: ["Name", "Theta"] })).options.needs).toEqual({
    Ann: "3/10",
    Bo: "1/1",
  });
});

test("a misspelt name under a heading is blamed, and not the heading", async () => {
  await expect(verify(network, file("given", "Name\nAnne Ray\nZoë"))).rejects.toThrow(
    'line 2: "Anne Ray" is not a vertex',
  );
});

test("a total under the costs is nobody's", async () => {
  const costs = file("total.csv", "Name,Cost\nAnn Lee,2\nZoë,3\nTotal,5\n");
  expect(await verify(network, ["Ann Lee", "Zoë"], { costs, defaultCost: 1 })).toMatchObject({ cost: 5 });
});
